using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Shell;

/// <summary>The pairwise energy of a trial move, one neighbour in each lane.</summary>
internal unsafe struct PairwiseKernel<F>(float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
{
    private const float PerContact = MathF.PI / 16;

    private Surroundings<F> near = new(1, coreDiameter);

    public readonly float Range => 1;

    [MethodImpl(AggressiveOptimization)]
    public void Changes(in GridView grid, Trial* trials, int count, float* changes)
    {
        int moves = near.Gather(grid, trials, count, changes);
        for (Neighbourhood* list = near.Lists, end = list + moves; list < end; list++)
        {
            // Each contact counts for both of its particles.
            changes[list->Index] = 2 * PerContact * F.Sum(Contacts(list, list->Dx, list->Dy) - Contacts(list, 0, 0));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, Trial* resting, int count, bool checkCores)
    {
        if (!near.GatherAround(grid, resting, count, checkCores))
        {
            return double.PositiveInfinity;
        }

        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += F.Sum(Contacts(near.Lists + k, 0, 0));
        }

        return PerContact * sum;
    }

    /// <summary>1 − r² + r ln r² for the neighbours of the point (x, y). It vanishes at r = 1, to which those out of range are clamped.</summary>
    [MethodImpl(AggressiveInlining)]
    private static F Contacts(Neighbourhood* list, float x, float y)
    {
        F sum = F.Zero, one = F.All(1);
        for (int first = 0; first < list->Count; first += F.Count)
        {
            F dx = F.Load(list->X + first) - F.All(x), dy = F.Load(list->Y + first) - F.All(y);
            F squared = F.Min(one, F.MulAdd(dx, dx, F.MulAdd(dy, dy, F.All(1e-30f))));
            sum += F.MulAdd(F.Sqrt(squared), F.Log(squared), one - squared);
        }

        return sum;
    }
}
