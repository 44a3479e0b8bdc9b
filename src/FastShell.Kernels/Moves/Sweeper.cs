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
    private const int Batch = Trial.Batch, Group = IMoveKernel.Group;

    private readonly LaneBuffer<uint> words = new(4 * Batch), table = new(Trial.TableLength);
    private LaneBuffer<int> members;
    private Isolated<(TKernel Kernel, Scheduler<F> Scheduler)> own = new() { Value = (kernel, new()) };

    protected ref TKernel Kernel => ref own.Value.Kernel;

    public override MoveTally Displace(in GridView grid, Domain domain, RandomStream random, double step, double betaK)
    {
        int count = ListMembers(grid, domain);
        MoveTally tally = default;
        for (int first = 0; first < count; first += Batch)
        {
            int size = Math.Min(Batch, count - first);
            random.Fill<F>(first, size, words.Data, Batch);
            Draw(grid, members.Data + first, count - first, size);
            Propose(grid, size, step);
            if (domain != new Domain(0, grid.Rows, 0, grid.Bins))
            {
                Confine(grid, domain, size);
            }

            // Neither end of a move is further from its middle than step / √2. The rest is a margin for rounding.
            own.Value.Scheduler.Begin(new(table.Data), size, (float)((1.001 * (Kernel.Range + (Math.Sqrt(2) * step))) + (8 * Math.Max(grid.UnitX, grid.UnitY))));
            tally += Decide(grid, new(table.Data), size, (float)betaK);
        }

        return tally;
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Energy(in GridView grid, Domain domain, bool checkCores)
    {
        Trial* group = stackalloc Trial[Group];
        double sum = 0;
        for (int first = 0, count = ListMembers(grid, domain); first < count && double.IsFinite(sum); first += Group)
        {
            if (first % Batch == 0)
            {
                Rest(grid, members.Data + first, Math.Min(Batch, count - first));
            }

            for (int k = 0; k < Group; k++)
            {
                group[k] = new(table.Data + (first % Batch) + k);
            }

            sum += Kernel.Energy(grid, group, Math.Min(Group, count - first), checkCores);
        }

        return sum;
    }

    /// <summary>Accepts or rejects each trial by the Metropolis rule, with no branch on the outcome.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected virtual MoveTally Decide(in GridView grid, Trial trials, int count, float betaK)
    {
        Trial* group = stackalloc Trial[Group];
        float* changes = stackalloc float[Group];
        MoveTally tally = default;
        while (own.Value.Scheduler.Next(grid, group) is var size and > 0)
        {
            Kernel.Changes(grid, group, size, changes);
            Accept(grid, group, size, changes, betaK, ref tally);
        }

        return tally;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Accept(in GridView view, Trial* group, nint size, float* changes, float betaK, ref MoveTally tally)
    {
        GridView grid = view;
        long accepted = 0;
        double energyChange = 0;
        for (nint k = 0; k < size; k++)
        {
            // An overlap at βK = 0 gives NaN, which fails the comparison as it should.
            Trial trial = group[k];
            int taken = -(betaK * changes[k] <= *trial.Threshold ? 1 : 0);
            trial.Apply(grid, taken);
            energyChange += BitConverter.Int32BitsToSingle(((int*)changes)[k] & taken);
            accepted -= taken;
        }

        tally.Accepted += accepted;
        tally.EnergyChange += energyChange;
    }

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

    /// <summary>Makes a batch of trials that move nothing.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Rest(in GridView grid, int* slots, nint size)
    {
        var trials = new Trial(table.Data);
        for (nint k = 0; k < size; k++)
        {
            trials.X[k] = grid.X[slots[k]];
            trials.Y[k] = grid.Y[slots[k]];
        }

        for (nint k = 0; k < size; k += F.Count)
        {
            trials[k].Aim(grid, F.Zero, F.Zero);
        }
    }

    /// <summary>Draws the particles of a batch from those that wait.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Draw(in GridView grid, int* waiting, int left, nint size)
    {
        uint* draws = words.Data, xs = grid.X, ys = grid.Y, columns = table.Data;
        for (nint k = 0; k < size; k++, left--)
        {
            var trial = new Trial(columns + k);
            nint pick = k + RandomWords.Below(draws[k], left), slot = waiting[pick];
            waiting[pick] = waiting[k];
            *trial.Slot = (int)slot;
            *trial.X = xs[slot];
            *trial.Y = ys[slot];
        }
    }

    /// <summary>Works out all of a batch that no other move can alter.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Propose(in GridView grid, int size, double step)
    {
        // Odd words are symmetric about zero, and so is every rounding of them on the way to a displacement.
        const double Largest = 1 - 1e-6, Words = 1L << 31;
        F perX = F.All((float)Math.Min(step / grid.UnitX / Words, Largest)), perY = F.All((float)Math.Min(step / grid.UnitY / Words, Largest));
        for (int k = 0; k < size; k += F.Count)
        {
            var trials = new Trial(table.Data + k);
            uint* draws = words.Data + k;
            trials.Aim(grid, Odd(draws + Batch) * perX, Odd(draws + (2 * Batch)) * perY);
            F.Store(trials.Threshold, -F.Log(F.Abs(Odd(draws + (3 * Batch))) * F.All((float)(1 / Words))));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static F Odd(uint* draws)
    {
        F.Store((float*)draws, F.Load((float*)draws) | F.Words(1, 0));
        return F.Offsets(draws, 0);
    }

    /// <summary>A trial that would leave the domain gets a threshold that no move meets.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Confine(in GridView grid, Domain domain, int size)
    {
        for (int k = 0; k < size; k++)
        {
            var trial = new Trial(table.Data + k);
            if (!domain.Holds(grid, *trial.X + *trial.Dx, *trial.Y + *trial.Dy))
            {
                *trial.Threshold = float.NaN;
            }
        }
    }
}
