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
    private LaneBuffer<float> ringX, ringY, seenX, seenY;
    private RandomStream random;
    private int drawn;

    /// <summary>The result of the last move, for each orientation.</summary>
    public readonly double[] Estimates => estimates;

    /// <summary>From here on, each move or particle takes the next set of orientations from this stream.</summary>
    public void Orient(RandomStream stream) => (random, drawn) = (stream, 0);

    public readonly float Range => 1;

    [MethodImpl(AggressiveOptimization)]
    public void Changes(in GridView grid, Trial* trials, int count, float* changes)
    {
        int moves = near.Gather(grid, trials, count, changes);
        for (Neighbourhood* list = near.Lists, end = list + moves; list < end; list++)
        {
            int ring = FindRing(list);
            shells.Clear(ring, moverAlone: false);
            for (int j = 0; j < ring; j++)
            {
                AddMember(list, ring, j);
            }

            Array.Clear(estimates);
            Evaluate();
            changes[list->Index] = (float)estimates.Average();
        }
    }

    /// <summary>Adds to <see cref="Estimates"/>, which the caller clears.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, Trial* resting, int count, bool checkCores)
    {
        if (!near.GatherAround(grid, resting, count, checkCores))
        {
            return double.PositiveInfinity;
        }

        double earlier = estimates.Average();
        for (int k = 0; k < count; k++)
        {
            // A shell's energy is its change from having no contacts.
            int ring = FindRing(near.Lists + k);
            shells.Clear(ring, moverAlone: true);
            for (int j = 0; j < ring; j++)
            {
                shells.Add(0, 0);
                shells.Add(-ringX.Data[j], -ringY.Data[j]);
                shells.EndShell();
            }

            Evaluate();
        }

        return estimates.Average() - earlier;
    }

    private void Evaluate()
    {
        orientations.Draw(random, drawn++);
        sums.AddChanges(shells, orientations, estimates);
    }

    /// <summary>The shell of the ring's member j. Of the other members, only those that share a face with it can matter.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddMember(Neighbourhood* list, int ring, int j)
    {
        float x = ringX.Data[j], y = ringY.Data[j];
        shells.Add(-x, -y);
        shells.Add(list->Dx - x, list->Dy - y);
        See(ringX.Data, ringY.Data, ring, x, y);
        seenX.Data[j] = Neighbourhood.FarAway;
        for (int first = 0; first < ring; first += F.Count)
        {
            F towardsX = F.Load(seenX.Data + first), towardsY = F.Load(seenY.Data + first);
            FaceClip<F, float>.CutByAll(towardsX, towardsY, seenX.Data, seenY.Data, ring, out F lo, out F hi);
            F touching = (F.MulAdd(towardsX, towardsX, towardsY * towardsY) < F.All(1)) & F.First(ring - first);
            F shared = touching & (Survives(towardsX, towardsY, lo, hi, -x, -y) | Survives(towardsX, towardsY, lo, hi, list->Dx - x, list->Dy - y));
            for (uint bits = F.Bits(shared); bits != 0; bits &= bits - 1)
            {
                int k = first + BitOperations.TrailingZeroCount(bits);
                shells.Add(seenX.Data[k], seenY.Data[k]);
            }
        }

        shells.EndShell();
    }

    /// <summary>Whether anything of each face is left once one more particle has cut it.</summary>
    [MethodImpl(AggressiveInlining)]
    private static F Survives(F x, F y, F lo, F hi, float otherX, float otherY)
    {
        FaceClip<F, float>.CutBy(x, y, F.All(otherX), F.All(otherY), ref lo, ref hi);
        return lo < hi;
    }

    /// <summary>Lists points as seen from (x, y).</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly void See(float* xs, float* ys, int count, float x, float y)
    {
        for (int first = 0; first < count; first += F.Count)
        {
            F.Store(seenX.Data + first, F.Load(xs + first) - F.All(x));
            F.Store(seenY.Data + first, F.Load(ys + first) - F.All(y));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private int FindRing(Neighbourhood* list)
    {
        int count = list->Count, ring = 0;
        (ringX, ringY, seenX, seenY) = (ringX.AtLeast(count), ringY.AtLeast(count), seenX.AtLeast(count), seenY.AtLeast(count));
        See(list->X, list->Y, count, list->Dx, list->Dy);
        for (int first = 0; first < count; first += F.Count)
        {
            F x = F.Load(list->X + first), y = F.Load(list->Y + first);
            FaceClip<F, float>.CutByAll(x, y, list->X, list->Y, count, out F oldLo, out F oldHi);
            FaceClip<F, float>.CutByAll(F.Load(seenX.Data + first), F.Load(seenY.Data + first), seenX.Data, seenY.Data, count, out F newLo, out F newHi);
            F member = ((oldLo < oldHi) | (newLo < newHi)) & F.First(count - first), packing = F.Packing(member);
            F.Store(ringX.Data + ring, F.Pack(packing, x));
            F.Store(ringY.Data + ring, F.Pack(packing, y));
            ring += BitOperations.PopCount(F.Bits(member));
        }

        return ring;
    }
}
