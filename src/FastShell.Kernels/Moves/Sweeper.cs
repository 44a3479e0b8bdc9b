using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;

namespace FastShell.Kernels.Moves;

/// <summary>What some trial moves came to.</summary>
internal record struct MoveTally(long Accepted, double EnergyChange, PenaltyTally Penalties = default)
{
    public static MoveTally operator +(MoveTally a, MoveTally b) => new(a.Accepted + b.Accepted, a.EnergyChange + b.EnergyChange, a.Penalties + b.Penalties);
}

/// <summary>One thread's move loop, with its kernel hidden behind a virtual call per sweep.</summary>
internal abstract class Sweeper
{
    /// <summary>
    /// Tries to move each particle once, in a uniformly random order. Every order is as likely as its reverse, so the
    /// sweep as a whole keeps detailed balance.
    /// </summary>
    public abstract MoveTally Displace(in GridView grid, RandomStream random, double step, double betaK);

    /// <inheritdoc cref="IMoveKernel.Energy"/>
    public abstract double Energy(in GridView grid, bool checkCores);

    /// <summary>
    /// Adds what a box move needs to <paramref name="estimates"/>, or returns false if cores would overlap. A noisy model
    /// gives Δu for each orientation. Any other gives just the energy after the move, as that before it is known.
    /// </summary>
    public virtual bool AddBoxChange(in GridView before, in GridView after, bool checkCores, RandomStream random, Span<double> estimates) =>
        double.IsFinite(estimates[0] += Energy(after, checkCores));
}

/// <inheritdoc/>
internal unsafe class Sweeper<TKernel, F>(TKernel kernel) : Sweeper
    where TKernel : struct, IMoveKernel
    where F : struct, ILanes<F, float>
{
    private const int Batch = 64;

    private readonly LaneBuffer<uint> words = new(4 * Batch);
    private readonly LaneBuffer<float> thresholds = new(Batch);
    private readonly LaneBuffer<Trial> trials = new(Batch);
    private LaneBuffer<int> members;
    private TKernel kernel = kernel;

    protected ref TKernel Kernel => ref kernel;

    public override MoveTally Displace(in GridView grid, RandomStream random, double step, double betaK)
    {
        int count = ListMembers(grid);
        MoveTally tally = default;
        for (int first = 0; first < count; first += Batch)
        {
            int size = Math.Min(Batch, count - first);
            random.Fill<F>(first, size, words.Data, Batch);
            Propose(grid, members.Data + first, count - first, size, step);
            tally += Decide(grid, trials.Data, thresholds.Span[..size], (float)betaK);
        }

        return tally;
    }

    public override double Energy(in GridView grid, bool checkCores)
    {
        int count = ListMembers(grid);
        return kernel.Energy(grid, members.Span[..count], checkCores);
    }

    /// <summary>Metropolis: a move is taken when βK Δu is at most its threshold, −ln of a uniform number.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected virtual MoveTally Decide(in GridView grid, Trial* trials, ReadOnlySpan<float> thresholds, float betaK)
    {
        long accepted = 0;
        double energyChange = 0;
        foreach (float threshold in thresholds)
        {
            // An overlap at βK = 0 gives NaN, which fails the comparison as it should.
            float change = kernel.Change(grid, trials);
            if (betaK * change <= threshold)
            {
                trials->Apply(grid);
                energyChange += change;
                accepted++;
            }

            trials++;
        }

        return new(accepted, energyChange);
    }

    /// <summary>Odd words are symmetric about zero, and an odd half-width leaves no tie to round one way.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Symmetric(uint word, long halfWidth) => (int)(((((int)word | 1) * halfWidth) + (1 << 30)) >> 31);

    [MethodImpl(AggressiveOptimization)]
    private int ListMembers(in GridView grid)
    {
        members = members.AtLeast(grid.BinStarts[(grid.Rows * grid.RowStride) - 1]);
        int* next = members.Data;
        for (int row = 0; row < grid.Rows; row++)
        {
            int* starts = grid.BinStarts + (row * grid.RowStride);
            for (int slot = starts[0], end = starts[grid.Bins]; slot < end; slot++)
            {
                *next++ = slot;
            }
        }

        return (int)(next - members.Data);
    }

    /// <summary>Works out all of a batch that no other move can alter, so that none of it waits on a mispredicted branch.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Propose(in GridView view, int* waiting, int left, int size, double step)
    {
        GridView grid = view;
        uint* draws = words.Data;
        for (int k = 0; k < size; k += F.Count)
        {
            F uniform = (F.Abs(F.Offsets(draws + (3 * Batch) + k, 0)) + F.All(0.5f)) * F.All(1f / (1L << 31));
            F.Store(thresholds.Data + k, -F.Log(uniform));
        }

        long stepX = (long)Math.Min(step / grid.UnitX, int.MaxValue) | 1, stepY = (long)Math.Min(step / grid.UnitY, int.MaxValue) | 1;
        Trial* trial = trials.Data;
        for (int k = 0; k < size; k++, trial++)
        {
            int pick = k + RandomWords.Below(draws[k], left - k), slot = waiting[pick];
            waiting[pick] = waiting[k];
            uint x = grid.X[slot], y = grid.Y[slot];
            int dx = Symmetric(draws[Batch + k], stepX), dy = Symmetric(draws[(2 * Batch) + k], stepY);
            (trial->X, trial->Y, trial->Dx, trial->Dy, trial->Slot, trial->GhostSlot) = (x, y, dx, dy, slot, grid.GhostOf(slot));
            grid.FindWindow(x + (uint)(dx >> 1), y + (uint)(dy >> 1), &trial->Window);
        }
    }
}
