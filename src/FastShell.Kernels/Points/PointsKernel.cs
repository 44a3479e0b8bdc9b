using System.Numerics;
using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Kernels.Shell;

namespace FastShell.Kernels.Points;

/// <summary>
/// The discretised energy of a trial move, once for each orientation. A neighbour that shares no Voronoi face with the
/// mover gives no point its largest deformation and has none of its own changed, so only the ring is evaluated.
/// </summary>
internal unsafe struct PointsKernel<F>(ShellPoints shell, int orientationCount, float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
{
    private readonly PointSums<F> sums = new(shell);
    private readonly Orientations<F> orientations = new(orientationCount);
    private readonly double[] estimates = new double[orientationCount];
    private Surroundings<F> near = new(1, coreDiameter);
    private ShellList shells;
    private LaneBuffer<float> ringX, ringY;
    private RandomStream random;
    private int drawn;

    /// <summary>The result of the last call, for each orientation.</summary>
    public readonly double[] Estimates => estimates;

    /// <summary>From here on, each move or particle takes the next set of orientations from this stream.</summary>
    public void Orient(RandomStream stream) => (random, drawn) = (stream, 0);

    [MethodImpl(AggressiveOptimization)]
    public float Change(in GridView grid, Trial* trial)
    {
        if (!near.Gather(grid, trial))
        {
            return float.PositiveInfinity;
        }

        int ring = FindRing();
        float* x = ringX.Data, y = ringY.Data;
        AddMover(ring, ring);
        for (int j = 0; j < ring; j++)
        {
            AddGroup(ring, x[j], y[j]);
            shells.Add(-x[j], -y[j]);
            shells.EndGroup();
            shells.Add(near.Dx - x[j], near.Dy - y[j]);
            shells.EndGroup();
        }

        Array.Clear(estimates);
        Evaluate();
        return (float)estimates.Average();
    }

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, ReadOnlySpan<int> slots, bool checkCores)
    {
        Array.Clear(estimates);
        foreach (int slot in slots)
        {
            if (!near.GatherAround(grid, slot, checkCores))
            {
                return double.PositiveInfinity;
            }

            // A shell's energy is its change from having no contacts.
            AddMover(0, FindRing());
            Evaluate();
        }

        return estimates.Average();
    }

    private void Evaluate()
    {
        orientations.Draw(random, drawn++);
        sums.AddChanges(shells, orientations, estimates);
    }

    private void AddMover(int before, int after)
    {
        shells.Clear(after);
        shells.EndGroup();
        AddGroup(before, 0, 0);
        AddGroup(after, near.Dx, near.Dy);
    }

    /// <summary>The first <paramref name="count"/> of the ring, as seen from (x, y).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddGroup(int count, float x, float y)
    {
        for (int k = 0; k < count; k++)
        {
            shells.Add(ringX.Data[k] - x, ringY.Data[k] - y);
        }

        shells.EndGroup();
    }

    [MethodImpl(AggressiveOptimization)]
    private int FindRing()
    {
        ringX = ringX.AtLeast(near.Count);
        ringY = ringY.AtLeast(near.Count);
        int ring = 0;
        for (int first = 0; first < near.Count; first += F.Count)
        {
            F x = F.Load(near.X + first), y = F.Load(near.Y + first);
            FaceClip<F, float>.CutByAll(x, y, near.X, near.Y, near.Count, out F oldLo, out F oldHi);
            FaceClip<F, float>.CutByAll(x, y, near.X, near.Y, near.Count, out F newLo, out F newHi, F.All(near.Dx), F.All(near.Dy));
            F member = ((oldLo < oldHi) | (newLo < newHi)) & (F.Indices < F.All(near.Count - first)), packing = F.Packing(member);
            F.Store(ringX.Data + ring, F.Pack(packing, x));
            F.Store(ringY.Data + ring, F.Pack(packing, y));
            ring += BitOperations.PopCount(F.Bits(member));
        }

        return ring;
    }
}
