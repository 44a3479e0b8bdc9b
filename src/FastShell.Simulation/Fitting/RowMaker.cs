using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastShell.Kernels.Randomness;
using FastShell.Linalg;
using FastShell.Simulation.Observables;

namespace FastShell.Simulation.Fitting;

/// <summary>One thread's share of a fit: it turns frames into rows.</summary>
internal sealed class RowMaker(FitOptions options, Lapack lapack)
{
    private const double Negligible = 1e-100;

    private readonly FrameDescriber describer = new(options.Pool, options.InstructionSet);
    private readonly double[] values = new double[options.Pool.Functions.Count];
    private int[] order = [];

    public FitRows Rows { get; } = new(lapack, options.Pool.Functions.Count);

    public void AddBatch(List<SplitFrame> batch)
    {
        batch.ForEach(Add);
        Rows.Train.Flush();
        Rows.Test.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(SplitFrame source)
    {
        IReadOnlyList<double> energies = EnergyLabels.Of(source);
        describer.Load(source.Frame);
        Rows.TestFrames += source.HeldOut ? 1 : 0;
        Rows.TrainFrames += source.HeldOut ? 0 : 1;
        if (!source.HeldOut)
        {
            Rows.Dimensions.Add([source.Frame.Dimensions]);
        }

        if (!source.HeldOut && describer.Density is { } density)
        {
            Rows.Densities.Add([density]);
        }

        var lots = new RandomStream(options.Seed, source.Index, Purpose.PlottedRows);
        foreach (int particle in Pick(energies.Count, source.Index))
        {
            double energy = EnergyLabels.Checked(energies[particle], source, particle);
            describer.Evaluate(particle, values);
            DropNegligible(values);
            (source.HeldOut ? Rows.Test : Rows.Train).Add(values, energy);
            if (!source.HeldOut)
            {
                Rows.Values.Add(values);
            }

            if (source.Plotted)
            {
                Rows.Plotted.Offer(values, energy, new(lots.Draw(particle).A, source.Index, particle));
            }
        }
    }

    /// <summary>The kernels' exponential stops at 2⁻⁴⁰⁰. Selection ignores scale, and would take that floor for a signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropNegligible(Span<double> row)
    {
        foreach (ref Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(row))
        {
            part = Vector.ConditionalSelect(Vector.LessThan(part, new(Negligible)), Vector<double>.Zero, part);
        }

        foreach (ref double value in row[^(row.Length % Vector<double>.Count)..])
        {
            value = value < Negligible ? 0 : value;
        }
    }

    /// <summary>The particles to take: all, or the start of a Fisher–Yates shuffle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Pick(int count, long frame)
    {
        order = count > order.Length ? new int[count] : order;
        for (int i = 0; i < count; i++)
        {
            order[i] = i;
        }

        int taken = Math.Min(count, options.PerFrame ?? count);
        var stream = new RandomStream(options.Seed, frame, Purpose.FittedParticles);
        for (int i = 0; i < taken && taken < count; i++)
        {
            int other = i + RandomWords.Below(stream.Draw(i).A, count - i);
            (order[i], order[other]) = (order[other], order[i]);
        }

        return order.AsSpan(0, taken);
    }
}
