using System.Numerics;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>
/// The neighbours of a trial move in single precision: all within range before or after it, measured from where the
/// particle stands. The arrays grow to hold any window.
/// </summary>
internal unsafe struct Surroundings<F>(float range, float coreDiameter)
    where F : struct, ILanes<F, float>
{
    private readonly float rangeSquared = range * range, coreSquared = coreDiameter * coreDiameter;
    private LaneBuffer<float> x = new(128), y = new(128);

    public int Count { get; private set; }

    public readonly float* X => x.Data;

    public readonly float* Y => y.Data;

    /// <summary>The displacement, as a length.</summary>
    public float Dx { get; private set; }

    public float Dy { get; private set; }

    /// <summary>Collects the neighbours of a move; false if cores would overlap after it.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Gather(in GridView grid, Trial* trial) => Gather(grid, trial, coreSquared);

    /// <summary>Collects the neighbours of a particle at rest; false if <paramref name="checkCores"/> finds an overlap.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool GatherAround(in GridView grid, int slot, bool checkCores)
    {
        Trial rest;
        (rest.X, rest.Y, rest.Dx, rest.Dy) = (grid.X[slot], grid.Y[slot], 0, 0);
        grid.FindWindow(rest.X, rest.Y, &rest.Window);
        return Gather(grid, &rest, checkCores ? coreSquared : 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private bool Gather(in GridView grid, Trial* trial, float closestSquared)
    {
        if (trial->Window.Candidates > x.Length)
        {
            Grow(trial->Window.Candidates);
        }

        F unitX = F.All(grid.UnitX), unitY = F.All(grid.UnitY), reach = F.All(rangeSquared);
        F dx = F.All(Dx = trial->Dx * grid.UnitX), dy = F.All(Dy = trial->Dy * grid.UnitY), nearest = reach;
        float* toX = x.Data, toY = y.Data;
        nint count = 0;
        for (int row = 0; row < Window.Rows; row++)
        {
            nint slot = trial->Window.Start[row];
            int left = trial->Window.Length[row];
            do
            {
                F px = F.Offsets(grid.X + slot, trial->X) * unitX, py = F.Offsets(grid.Y + slot, trial->Y) * unitY;
                F before = F.MulAdd(px, px, py * py), after = F.MulAdd(px - dx, px - dx, (py - dy) * (py - dy));

                // Only the particle itself is at distance zero.
                F keep = (F.Min(before, after) < reach) & (before > F.Zero) & (F.Indices < F.All(left));
                nearest = F.Select(keep, F.Min(nearest, after), nearest);
                F packing = F.Packing(keep);
                F.Store(toX + count, F.Pack(packing, px));
                F.Store(toY + count, F.Pack(packing, py));
                count += BitOperations.PopCount(F.Bits(keep));
                slot += F.Count;
                left -= F.Count;
            }
            while (left > 0);
        }

        Count = (int)count;
        return F.Bits(nearest < F.All(closestSquared)) == 0;
    }

    [MethodImpl(NoInlining)]
    private void Grow(int candidates)
    {
        x = new(2 * candidates);
        y = new(2 * candidates);
    }
}
