using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Kernels.Threading;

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
    /// Tries to move each particle of a domain once, in a uniformly random order. Every order is as likely as its
    /// reverse, so the sweep as a whole keeps detailed balance.
    /// </summary>
    public abstract MoveTally Displace(in GridView grid, Domain domain, RandomStream random, double step, double betaK);

    /// <inheritdoc cref="IMoveKernel.Energy"/>
    public abstract double Energy(in GridView grid, Domain domain, bool checkCores);

    /// <summary>
    /// Adds what a box move needs to <paramref name="estimates"/>, or returns false if cores would overlap. A noisy model
    /// gives Δu for each orientation. Any other gives just the energy after the move, as that before it is known.
    /// </summary>
    public virtual bool AddBoxChange(in GridView before, in GridView after, Domain domain, bool checkCores, RandomStream random, Span<double> estimates) =>
        double.IsFinite(estimates[0] += Energy(after, domain, checkCores));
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
    private Isolated<TKernel> own = new() { Value = kernel };

    protected ref TKernel Kernel => ref own.Value;

    public override MoveTally Displace(in GridView grid, Domain domain, RandomStream random, double step, double betaK)
    {
        int count = ListMembers(grid, domain);
        MoveTally tally = default;
        for (int first = 0; first < count; first += Batch)
        {
            int size = Math.Min(Batch, count - first);
            random.Fill<F>(first, size, words.Data, Batch);
            tally += Decide(grid, trials.Data, Propose(grid, domain, members.Data + first, count - first, size, step), (float)betaK);
        }

        return tally;
    }

    public override double Energy(in GridView grid, Domain domain, bool checkCores)
    {
        int count = ListMembers(grid, domain);
        return own.Value.Energy(grid, members.Span[..count], checkCores);
    }

    /// <summary>Accepts or rejects each trial by the Metropolis rule.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected virtual MoveTally Decide(in GridView grid, Trial* trials, int count, float betaK)
    {
        long accepted = 0;
        double energyChange = 0;
        for (Trial* end = trials + count; trials < end; trials++)
        {
            // An overlap at βK = 0 gives NaN, which fails the comparison as it should.
            float change = own.Value.Change(grid, trials);
            if (betaK * change <= trials->Threshold)
            {
                trials->Apply(grid);
                energyChange += change;
                accepted++;
            }
        }

        return new(accepted, energyChange);
    }

    /// <summary>Odd words are symmetric about zero, and an odd half-width leaves no tie to round one way.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Symmetric(uint word, long halfWidth) => (int)(((((int)word | 1) * halfWidth) + (1 << 30)) >> 31);

    [MethodImpl(AggressiveOptimization)]
    private int ListMembers(in GridView grid, Domain domain)
    {
        int count = 0;
        for (int row = domain.FirstRow; row < domain.EndRow; row++)
        {
            count += grid.BinStarts[(row * grid.RowStride) + domain.EndBin] - grid.BinStarts[(row * grid.RowStride) + domain.FirstBin];
        }

        members = members.AtLeast(count);
        int* next = members.Data;
        for (int row = domain.FirstRow; row < domain.EndRow; row++)
        {
            int* starts = grid.BinStarts + (row * grid.RowStride);
            for (int slot = starts[domain.FirstBin], end = starts[domain.EndBin]; slot < end; slot++)
            {
                *next++ = slot;
            }
        }

        return count;
    }

    /// <summary>
    /// Works out all of a batch that no other move can alter, so that none of it waits on a mispredicted branch. Trials
    /// that leave the domain are rejected here; it returns the number of the others.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int Propose(in GridView view, Domain domain, int* waiting, int left, int size, double step)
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
        for (int k = 0; k < size; k++)
        {
            int pick = k + RandomWords.Below(draws[k], left - k), slot = waiting[pick];
            waiting[pick] = waiting[k];
            uint x = grid.X[slot], y = grid.Y[slot];
            int dx = Symmetric(draws[Batch + k], stepX), dy = Symmetric(draws[(2 * Batch) + k], stepY);
            (trial->X, trial->Y, trial->Dx, trial->Dy, trial->Slot, trial->GhostSlot) = (x, y, dx, dy, slot, grid.GhostOf(slot));
            grid.FindWindow(x + (uint)(dx >> 1), y + (uint)(dy >> 1), &trial->Window);
            trial->Threshold = thresholds.Data[k];
            trial += domain.Holds(grid, x + (uint)dx, y + (uint)dy) ? 1 : 0;
        }

        return (int)(trial - trials.Data);
    }
}
