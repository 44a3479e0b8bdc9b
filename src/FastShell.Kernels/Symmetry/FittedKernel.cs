using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Symmetry;

/// <summary>
/// The fitted energy of a trial move. It visits once each pair and each triangle that holds the moved particle, and
/// takes there what they give to all of their particles.
/// </summary>
internal unsafe struct FittedKernel<F, S> : IMoveKernel
    where F : struct, ILanes<F, float>
    where S : struct, ISpace
{
    private readonly float cutoff;
    private readonly double intercept;
    private readonly (float Coefficient, float Exponent, float Shift)[] radial;
    private readonly LaneBuffer<float> angularCoefficients;
    private readonly AngularFactors<F, float> factors;
    private Triplets<F, float> triplets = new();
    private Surroundings<F, S> near;

    // The squared distances of all the neighbours of a group, one move after another.
    private LaneBuffer<float> before, after;

    public FittedKernel(LinearModel model, float coreDiameter)
    {
        (cutoff, intercept) = ((float)model.Cutoff, model.Intercept);
        Range = Math.Max(cutoff, coreDiameter);
        near = new(Range, coreDiameter);
        radial = [.. model.Terms.Where(term => term.Function is RadialFunction)
            .Select(term => ((float)term.Coefficient, (float)(-term.Function.Eta / Math.Log(2)), (float)((RadialFunction)term.Function).Shift))];
        float[] angular = [.. model.Terms.Where(term => term.Function is AngularFunction).Select(term => (float)term.Coefficient)];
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
            F pairs = LaneMath<F, float>.AddRun(F.Zero, before.Data, pairStarts[move], pairStarts[move + 1]);
            changes[near.Lists[move].Index] = F.Sum(LaneMath<F, float>.AddRun(pairs, triplets.Across, triangleStarts[move], triangleStarts[move + 1]));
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
        for (int first = 0; first < pairStarts[count]; first += F.Count)
        {
            sum += F.Sum(Pairs(before.Data + first));
        }

        for (int first = 0; first < triplets.Count; first += F.Count)
        {
            sum += F.Sum(Triangles(triplets.FirstOfJ + first, triplets.FirstOfK + first, triplets.Across + first, allAngles: false));
        }

        return sum;
    }

    /// <summary>Replaces each squared distance before the move by the change in its pair's energy.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void ChangePairs(nint count)
    {
        for (nint first = 0; first < count; first += F.Count)
        {
            F change = Pairs(after.Data + first) - Pairs(before.Data + first);
            F.Store(before.Data + first, change + change);
        }
    }

    /// <summary>Replaces each triangle's far side by the change in its energy.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void ChangeTriangles()
    {
        for (nint first = 0; first < triplets.Count; first += F.Count)
        {
            float* across = triplets.Across + first, was = triplets.FirstOfJ + first;
            F.Store(was, Triangles(was, triplets.FirstOfK + first, across, allAngles: true));
            F now = Triangles(triplets.SecondOfJ + first, triplets.SecondOfK + first, across, allAngles: true);
            F.Store(across, now - F.Load(was));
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
            for (int first = 0; first < list->Count; first += F.Count)
            {
                F x = F.Load(list->X + first), y = F.Load(list->Y + first), z = S.IsSolid ? F.Load(list->Z + first) : F.Zero;
                F.Store(before.Data + pairStarts[move] + first, LaneMath<F, float>.Square<S>(x, y, z));
                F.Store(after.Data + pairStarts[move] + first, LaneMath<F, float>.Square<S>(x - F.All(list->Dx), y - F.All(list->Dy), z - F.All(list->Dz)));
            }
        }

        F.Store(before.Data + pairStarts[moves], F.All(2 * cutoff * cutoff));
        for (int move = 0; move < moves; move++)
        {
            Neighbourhood* list = near.Lists + move;
            triplets.Add<S>(list->X, list->Y, list->Z, before.Data + pairStarts[move], after.Data + pairStarts[move], factors.Count == 0 ? 0 : list->Count, cutoff);
            triangleStarts[move + 1] = triplets.Count;
        }

        triplets.Close(cutoff);
    }

    /// <summary>The G2 terms at squared distances, one in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly F Pairs(float* squared)
    {
        F r = F.Sqrt(F.Load(squared)), sum = F.Zero;
        foreach ((float coefficient, float exponent, float shift) in radial)
        {
            F offset = r - F.All(shift);
            sum = F.MulAdd(F.All(coefficient), LaneMath<F, float>.Exp2(F.All(exponent) * offset * offset), sum);
        }

        return sum * AngularFactors<F, float>.Fade(F.Load(squared) * F.All(1 / (cutoff * cutoff)));
    }

    /// <summary>The G3 terms of triangles with these squared sides, one in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly F Triangles(float* a2, float* b2, float* c2, bool allAngles)
    {
        factors.Compute(a2, b2, c2, allAngles);
        return factors.Weigh(angularCoefficients.Data);
    }
}
