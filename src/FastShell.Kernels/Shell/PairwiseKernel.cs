using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Shell;

/// <summary>The pairwise energy of a trial move, one neighbour in each lane.</summary>
internal unsafe struct PairwiseKernel<F>(float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
{
    private const float PerContact = MathF.PI / 16;

    private Surroundings<F> near = new(1, coreDiameter);

    // Each contact counts for both of its particles.
    [MethodImpl(AggressiveOptimization)]
    public float Change(in GridView grid, Trial* trial) =>
        near.Gather(grid, trial) ? 2 * PerContact * F.Sum(Contacts(near.Dx, near.Dy) - Contacts(0, 0)) : float.PositiveInfinity;

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, ReadOnlySpan<int> slots, bool checkCores)
    {
        double sum = 0;
        foreach (int slot in slots)
        {
            if (!near.GatherAround(grid, slot, checkCores))
            {
                return double.PositiveInfinity;
            }

            sum += F.Sum(Contacts(0, 0));
        }

        return PerContact * sum;
    }

    /// <summary>1 − r² + r ln r² for the neighbours of the point (x, y). It vanishes at r = 1, to which those out of range are clamped.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly F Contacts(float x, float y)
    {
        F sum = F.Zero, one = F.All(1);
        for (int first = 0; first < near.Count; first += F.Count)
        {
            F dx = F.Load(near.X + first) - F.All(x), dy = F.Load(near.Y + first) - F.All(y);
            F squared = F.Select(F.Indices < F.All(near.Count - first), F.Min(one, F.MulAdd(dx, dx, F.MulAdd(dy, dy, F.All(1e-30f)))), one);
            sum += F.MulAdd(F.Sqrt(squared), F.Log(squared), one - squared);
        }

        return sum;
    }
}
