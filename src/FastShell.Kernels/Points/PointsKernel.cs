using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;

namespace FastShell.Kernels.Points;

/// <summary>The discretised energy of a trial move, once for each orientation.</summary>
internal unsafe struct PointsKernel<F, S>(ShellPoints shell, int orientationCount, float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
    where S : struct, ISpace
{
    private readonly PointSums<F, S> sums = new(shell);
    private readonly Orientations<F> orientations = new(orientationCount);
    private readonly double[] estimates = new double[orientationCount];
    private Surroundings<F, S> near = new(1, coreDiameter);
    private RingShells<F> ring;
    private ShellList shells;
    private RandomStream random;
    private int drawn;

    /// <summary>The result of the last move, for each orientation.</summary>
    public readonly double[] Estimates => estimates;

    public readonly float Range => 1;

    /// <summary>From here on, each move or particle takes the next set of orientations from this stream.</summary>
    public void Orient(RandomStream stream) => (random, drawn) = (stream, 0);

    public void Changes(in GridView grid, Trial* trials, int count, float* changes)
    {
        int moves = near.Gather(grid, trials, count, changes);
        for (Neighbourhood* list = near.Lists, end = list + moves; list < end; list++)
        {
            Array.Clear(estimates);
            Evaluate(list, moverAlone: false);
            changes[list->Index] = (float)estimates.Average();
        }
    }

    /// <summary>Adds to <see cref="Estimates"/>, which the caller clears.</summary>
    public double Energy(in GridView grid, Trial* resting, int count, bool checkCores)
    {
        if (!near.GatherAround(grid, resting, count, checkCores))
        {
            return double.PositiveInfinity;
        }

        double earlier = estimates.Average();
        for (int k = 0; k < count; k++)
        {
            Evaluate(near.Lists + k, moverAlone: true);
        }

        return estimates.Average() - earlier;
    }

    private void Evaluate(Neighbourhood* list, bool moverAlone)
    {
        shells.Clear(list->Count, moverAlone);
        if (S.IsSolid)
        {
            ListAll(list);
        }
        else
        {
            ring.List(list, ref shells);
        }

        orientations.Draw(random, drawn++);
        sums.AddChanges(shells, orientations, estimates);
    }

    /// <summary>In space, every neighbour is listed with all the others that it touches.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ListAll(Neighbourhood* list)
    {
        for (int j = 0; j < list->Count; j++)
        {
            shells.Begin(-list->X[j], -list->Y[j], -list->Z[j], list);
            for (int k = 0; k < list->Count && !shells.MoverAlone; k++)
            {
                float x = list->X[k] - list->X[j], y = list->Y[k] - list->Y[j], z = list->Z[k] - list->Z[j];
                if ((x * x) + (y * y) + (z * z) is > 0 and < 1)
                {
                    shells.Add(x, y, z);
                }
            }

            shells.End();
        }
    }
}
