using System.Numerics;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>
/// The neighbours of a trial move: all within range before or after it, measured from where the particle stands. Points
/// that are out of every range follow them: a whole vector, and at least four.
/// </summary>
internal unsafe struct Neighbourhood
{
    public float* X, Y;

    public int Count;

    /// <summary>The trial's place in its group.</summary>
    public int Index;

    /// <summary>The displacement, as a length.</summary>
    public float Dx, Dy;
}

/// <summary>Collects the neighbourhoods of a group of trials in single precision. The arrays grow to hold any window.</summary>
internal unsafe struct Surroundings<F>
    where F : struct, ILanes<F, float>
{
    private const float FarAway = 1e7f;

    // Room for the last packed vector and the far points.
    private const int Spare = 32;

    private readonly float rangeSquared, coreSquared;
    private readonly LaneBuffer<Neighbourhood> lists = new(IMoveKernel.Group), clear = new(IMoveKernel.Group);
    private LaneBuffer<float> storage;
    private nint room;

    public Surroundings(float range, float coreDiameter)
    {
        (rangeSquared, coreSquared) = (range * range, coreDiameter * coreDiameter);
        Grow();
    }

    public readonly Neighbourhood* Lists => clear.Data;

    /// <summary>Lists the moves after which no cores overlap, and returns their number. Every change is set to infinity.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Gather(in GridView grid, Trial* trials, int count, float* changes)
    {
        for (int first = 0; first < IMoveKernel.Group; first += F.Count)
        {
            F.Store(changes + first, F.All(float.PositiveInfinity));
        }

        return Gather(grid, trials, count, coreSquared);
    }

    /// <summary>Lists particles at rest; false if <paramref name="checkCores"/> finds an overlap.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool GatherAround(in GridView grid, Trial* resting, int count, bool checkCores) => Gather(grid, resting, count, checkCores ? coreSquared : 0) == count;

    [MethodImpl(AggressiveInlining)]
    private int Gather(in GridView grid, Trial* trials, int count, float closestSquared)
    {
        for (int index = 0; index < count; index++)
        {
            if (!Collect(grid, trials[index], lists.Data + index))
            {
                Grow();
                index = -1;
            }
        }

        return KeepClear(trials, count, closestSquared);
    }

    /// <summary>False if the list has no room. The three rows go side by side, which keeps the processor's queues short.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly bool Collect(in GridView grid, Trial trial, Neighbourhood* list)
    {
        F unitX = F.All(grid.UnitX), unitY = F.All(grid.UnitY), reach = F.All(rangeSquared), dx = F.All(*trial.StepX), dy = F.All(*trial.StepY);
        var window = new Window(grid, trial);
        if (window.Candidates > room)
        {
            return false;
        }

        float* toX = list->X, toY = list->Y;
        uint* xs = grid.X, ys = grid.Y;
        nint found = 0;
        do
        {
            F x0 = F.Offsets(xs + window.Start0, *trial.X), x1 = F.Offsets(xs + window.Start1, *trial.X), x2 = F.Offsets(xs + window.Start2, *trial.X);
            F y0 = F.Offsets(ys + window.Start0, *trial.Y), y1 = F.Offsets(ys + window.Start1, *trial.Y), y2 = F.Offsets(ys + window.Start2, *trial.Y);
            (x0, x1, x2, y0, y1, y2) = (x0 * unitX, x1 * unitX, x2 * unitX, y0 * unitY, y1 * unitY, y2 * unitY);
            F before0 = Square(x0, y0), before1 = Square(x1, y1), before2 = Square(x2, y2);
            F after0 = Square(x0 - dx, y0 - dy), after1 = Square(x1 - dx, y1 - dy), after2 = Square(x2 - dx, y2 - dy);

            // Only the particle itself is at distance zero.
            F keep0 = F.Within(F.Min(before0, after0), reach, before0, window.Left0);
            F keep1 = F.Within(F.Min(before1, after1), reach, before1, window.Left1);
            F keep2 = F.Within(F.Min(before2, after2), reach, before2, window.Left2);
            found = Append(keep0, x0, y0, toX, toY, found);
            found = Append(keep1, x1, y1, toX, toY, found);
            found = Append(keep2, x2, y2, toX, toY, found);
        }
        while (window.Advance(F.Count));

        for (int first = 0; first < 4; first += F.Count)
        {
            F.Store(toX + found + first, F.All(FarAway));
            F.Store(toY + found + first, F.Zero);
        }

        list->Count = (int)found;
        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private static F Square(F x, F y) => F.MulAdd(x, x, y * y);

    [MethodImpl(AggressiveInlining)]
    private static nint Append(F keep, F x, F y, float* toX, float* toY, nint found)
    {
        F packing = F.Packing(keep);
        F.Store(toX + found, F.Pack(packing, x));
        F.Store(toY + found, F.Pack(packing, y));
        return found + BitOperations.PopCount(F.Bits(keep));
    }

    /// <summary>A pass of its own, because a vector that was just stored in pieces is slow to load.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly int KeepClear(Trial* trials, int count, float closestSquared)
    {
        Neighbourhood* list = lists.Data, kept = clear.Data;
        nint keptCount = 0;
        for (int index = 0; index < count; index++, list++)
        {
            F dx = F.All(*trials[index].StepX), dy = F.All(*trials[index].StepY), nearest = F.All(FarAway);
            nint first = 0;
            do
            {
                nearest = F.Min(nearest, Square(F.Load(list->X + first) - dx, F.Load(list->Y + first) - dy));
                first += F.Count;
            }
            while (first < list->Count);

            Neighbourhood* next = kept + keptCount;
            *next = *list;
            next->Dx = *trials[index].StepX;
            next->Dy = *trials[index].StepY;
            keptCount += F.Bits(nearest < F.All(closestSquared)) == 0 ? 1 : 0;
        }

        return (int)keptCount;
    }

    [MethodImpl(NoInlining)]
    private void Grow()
    {
        room = (2 * room) + 80;
        int stride = (int)room + Spare;
        storage = new(2 * IMoveKernel.Group * stride);
        for (int index = 0; index < IMoveKernel.Group; index++)
        {
            lists.Data[index] = new() { X = storage.Data + (2 * index * stride), Y = storage.Data + (((2 * index) + 1) * stride), Index = index };
        }
    }
}
