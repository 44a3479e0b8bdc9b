using System.Numerics;
using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Symmetry;

/// <summary>
/// The fitted energy of a trial move. It visits once each pair and each triangle that holds the moved particle, and
/// takes there what they give to all of their particles. V and T are the lanes in which the functions are evaluated:
/// doubles, if a potential's terms cancel too closely for floats.
/// </summary>
internal unsafe struct FittedKernel<F, V, T, S> : IMoveKernel
    where F : struct, ILanes<F, float>
    where V : struct, ILanes<V, T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where S : struct, ISpace
{
    private readonly T cutoff;
    private readonly double intercept;
    private readonly LaneBuffer<(T Coefficient, T Exponent, T Shift)> radial;
    private readonly LaneBuffer<T> angularCoefficients;
    private readonly AngularFactors<V, T> factors;
    private Triplets<V, T> triplets = new();
    private Surroundings<F, S> near;

    // The squared distances of all the neighbours of a group, one move after another; and one move's coordinates as doubles.
    private LaneBuffer<T> before, after, widened;

    public FittedKernel(LinearModel model, float coreDiameter)
    {
        (cutoff, intercept, Range) = (T.CreateTruncating(model.Cutoff), model.Intercept, Math.Max((float)model.Cutoff, coreDiameter));
        near = new(Range, coreDiameter);
        (T, T, T)[] pairTerms = [.. model.Terms.Where(term => term.Function is RadialFunction).Select(term =>
            (T.CreateTruncating(term.Coefficient), T.CreateTruncating(-term.Function.Eta / Math.Log(2)), T.CreateTruncating(((RadialFunction)term.Function).Shift)))];
        pairTerms.CopyTo((radial = new(pairTerms.Length)).Span);
        T[] angular = [.. model.Terms.Where(term => term.Function is AngularFunction).Select(term => T.CreateTruncating(term.Coefficient))];
        angular.CopyTo((angularCoefficients = new(angular.Length)).Span);
        factors = new([.. model.Terms.Select(term => term.Function).OfType<AngularFunction>()], model.Cutoff);
    }

    public float Range { get; }

    [MethodImpl(AggressiveOptimization)]
    public void Changes(in GridView grid, Trial* trials, int count, float* changes)
    {
        int moves = near.Gather(grid, trials, count, changes);
        int* pairStarts = stackalloc int[IMoveKernel.Group + 1], triangleStarts = stackalloc int[IMoveKernel.Group + 1];
        Collect(moves, pairStarts, triangleStarts);
        ChangePairs(pairStarts[moves]);
        ChangeTriangles();
        for (int move = 0; move < moves; move++)
        {
            V pairs = LaneMath<V, T>.AddRun(V.Zero, before.Data, pairStarts[move], pairStarts[move + 1]);
            changes[near.Lists[move].Index] = float.CreateTruncating(V.Sum(LaneMath<V, T>.AddRun(pairs, triplets.Across, triangleStarts[move], triangleStarts[move + 1])));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, Trial* resting, int count, bool checkCores)
    {
        if (!near.GatherAround(grid, resting, count, checkCores))
        {
            return double.PositiveInfinity;
        }

        int* pairStarts = stackalloc int[IMoveKernel.Group + 1], triangleStarts = stackalloc int[IMoveKernel.Group + 1];
        Collect(count, pairStarts, triangleStarts);
        double sum = intercept * count;
        for (int first = 0; first < pairStarts[count]; first += V.Count)
        {
            sum += double.CreateTruncating(V.Sum(Pairs(before.Data + first)));
        }

        for (int first = 0; first < triplets.Count; first += V.Count)
        {
            sum += double.CreateTruncating(V.Sum(Triangles(triplets.FirstOfJ + first, triplets.FirstOfK + first, triplets.Across + first, allAngles: false)));
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private static V Load(float* source) => typeof(T) == typeof(float) ? V.Load((T*)source) : V.LoadFloats(source);

    /// <summary>Replaces each squared distance before the move by the change in its pair's energy.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void ChangePairs(nint count)
    {
        for (nint first = 0; first < count; first += V.Count)
        {
            V change = Pairs(after.Data + first) - Pairs(before.Data + first);
            V.Store(before.Data + first, change + change);
        }
    }

    /// <summary>Replaces each triangle's far side by the change in its energy.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void ChangeTriangles()
    {
        for (nint first = 0; first < triplets.Count; first += V.Count)
        {
            T* across = triplets.Across + first, was = triplets.FirstOfJ + first;
            V.Store(was, Triangles(was, triplets.FirstOfK + first, across, allAngles: true));
            V now = Triangles(triplets.SecondOfJ + first, triplets.SecondOfK + first, across, allAngles: true);
            V.Store(across, now - V.Load(was));
        }
    }

    /// <summary>Packs the pairs and the triangles of all the moves, so that no lane is idle, and notes where each move's begin.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Collect(int moves, int* pairStarts, int* triangleStarts)
    {
        pairStarts[0] = triangleStarts[0] = triplets.Count = 0;
        for (int move = 0; move < moves; move++)
        {
            pairStarts[move + 1] = pairStarts[move] + near.Lists[move].Count;
        }

        (before, after) = (before.AtLeast(pairStarts[moves]), after.AtLeast(pairStarts[moves]));
        for (int move = 0; move < moves; move++)
        {
            Neighbourhood* list = near.Lists + move;
            V dx = LaneMath<V, T>.Constant(list->Dx), dy = LaneMath<V, T>.Constant(list->Dy), dz = LaneMath<V, T>.Constant(list->Dz);
            for (int first = 0; first < list->Count; first += V.Count)
            {
                V x = Load(list->X + first), y = Load(list->Y + first), z = S.IsSolid ? Load(list->Z + first) : V.Zero;
                V.Store(before.Data + pairStarts[move] + first, LaneMath<V, T>.Square<S>(x, y, z));
                V.Store(after.Data + pairStarts[move] + first, LaneMath<V, T>.Square<S>(x - dx, y - dy, z - dz));
            }
        }

        V.Store(before.Data + pairStarts[moves], V.All((cutoff + cutoff) * cutoff));
        for (int move = 0; move < moves; move++)
        {
            Neighbourhood* list = near.Lists + move;
            if (factors.Count > 0)
            {
                T* z = S.IsSolid ? Widen(list->Z, list->Count, 2) : null;
                triplets.Add<S>(Widen(list->X, list->Count, 0), Widen(list->Y, list->Count, 1), z, before.Data + pairStarts[move], after.Data + pairStarts[move], list->Count, cutoff);
            }

            triangleStarts[move + 1] = triplets.Count;
        }

        triplets.Close(cutoff);
    }

    [MethodImpl(AggressiveInlining)]
    private T* Widen(float* coordinates, int count, int axis)
    {
        if (typeof(T) == typeof(float))
        {
            return (T*)coordinates;
        }

        int stride = (count + 15) & ~15;
        widened = widened.AtLeast(3 * stride);
        for (int first = 0; first < count; first += V.Count)
        {
            V.Store(widened.Data + (axis * stride) + first, Load(coordinates + first));
        }

        return widened.Data + (axis * stride);
    }

    /// <summary>The G2 terms at squared distances, one in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly V Pairs(T* squared)
    {
        V r = V.Sqrt(V.Load(squared)), sum = V.Zero;
        for ((T Coefficient, T Exponent, T Shift)* term = radial.Data, end = term + radial.Length; term < end; term++)
        {
            V offset = r - V.All(term->Shift);
            sum = V.MulAdd(V.All(term->Coefficient), LaneMath<V, T>.Exp2(V.All(term->Exponent) * offset * offset), sum);
        }

        return sum * AngularFactors<V, T>.Fade(V.Load(squared) * V.All(T.One / (cutoff * cutoff)));
    }

    /// <summary>The G3 terms of triangles with these squared sides, one in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly V Triangles(T* a2, T* b2, T* c2, bool allAngles)
    {
        factors.Compute(a2, b2, c2, allAngles);
        return factors.Weigh(angularCoefficients.Data);
    }
}
