using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Symmetry;

/// <summary>
/// The fitted energy of a trial move. It visits once each pair and each triangle that holds the moved particle, and
/// takes there what they give to all of their particles.
/// </summary>
internal unsafe struct FittedKernel<F> : IMoveKernel
    where F : struct, ILanes<F, float>
{
    private readonly float cutoff;
    private readonly double intercept;
    private readonly (float Coefficient, float Exponent, float Shift)[] radial;
    private readonly float[] angularCoefficients;
    private readonly AngularFactors<F, float> factors;
    private Triplets<F, float> triplets = new();
    private Surroundings<F> near;

    public FittedKernel(LinearModel model, float coreDiameter)
    {
        (cutoff, intercept) = ((float)model.Cutoff, model.Intercept);
        near = new(Math.Max(cutoff, coreDiameter), coreDiameter);
        radial = [.. model.Terms.Where(term => term.Function is RadialFunction)
            .Select(term => ((float)term.Coefficient, (float)(-term.Function.Eta / Math.Log(2)), (float)((RadialFunction)term.Function).Shift))];
        angularCoefficients = [.. model.Terms.Where(term => term.Function is AngularFunction).Select(term => (float)term.Coefficient)];
        factors = new([.. model.Terms.Select(term => term.Function).OfType<AngularFunction>()], model.Cutoff);
    }

    [MethodImpl(AggressiveOptimization)]
    public float Change(in GridView grid, Trial* trial)
    {
        if (!near.Gather(grid, trial))
        {
            return float.PositiveInfinity;
        }

        int count = CollectTriangles();
        F pairs = Pairs(near.Dx, near.Dy) - Pairs(0, 0);
        return F.Sum(pairs + pairs + (Triangles(count, near.Dx, near.Dy, allAngles: true) - Triangles(count, 0, 0, allAngles: true)));
    }

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, ReadOnlySpan<int> slots, bool checkCores)
    {
        double sum = intercept * slots.Length;
        foreach (int slot in slots)
        {
            if (!near.GatherAround(grid, slot, checkCores))
            {
                return double.PositiveInfinity;
            }

            sum += F.Sum(Pairs(0, 0) + Triangles(CollectTriangles(), 0, 0, allAngles: false));
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private int CollectTriangles() => factors.Count == 0 ? 0 : triplets.Collect(near.X, near.Y, near.Count, cutoff);

    /// <summary>The G2 terms of a particle at (x, y), one neighbour in each lane.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly F Pairs(float x, float y)
    {
        F total = F.Zero;
        for (int first = 0; first < near.Count; first += F.Count)
        {
            F dx = F.Load(near.X + first) - F.All(x), dy = F.Load(near.Y + first) - F.All(y), r = F.Sqrt(F.MulAdd(dx, dx, dy * dy)), sum = F.Zero;
            foreach ((float coefficient, float exponent, float shift) in radial)
            {
                F offset = r - F.All(shift);
                sum = F.MulAdd(F.All(coefficient), LaneMath<F, float>.Exp2(F.All(exponent) * offset * offset), sum);
            }

            total += F.Select(F.Indices < F.All(near.Count - first), sum * AngularFactors<F, float>.Fade(r * F.All(1 / cutoff)), F.Zero);
        }

        return total;
    }

    /// <summary>The G3 terms of the triangles with a corner at (x, y), one in each lane.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly F Triangles(int count, float x, float y, bool allAngles)
    {
        F total = F.Zero;
        for (int first = 0; first < count; first += F.Count)
        {
            triplets.Sides(first, F.All(x), F.All(y), out F a2, out F b2, out F c2);
            factors.Compute(a2, b2, c2, allAngles);
            F sum = F.Zero;
            for (int term = 0; term < angularCoefficients.Length; term++)
            {
                sum = F.MulAdd(F.All(angularCoefficients[term]), factors.Term(term), sum);
            }

            total += sum;
        }

        return total;
    }
}
