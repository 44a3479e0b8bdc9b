using FastShell.Kernels.Lanes;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Kernels.Shell;
using FastShell.Kernels.Threading;
using FastShell.Simulation.Models;

namespace FastShell.Simulation.Observables;

/// <summary>The observables of one configuration.</summary>
internal readonly record struct Sample(double Density, double Energy, double Pressure, double Chi6, Excursions Excursions);

/// <summary>Measures the particles of a run in double precision, in fixed chunks whose sums do not depend on the threads.</summary>
internal sealed unsafe class Observer
{
    private const int ChunkSize = 1024;

    // Within twice the spacing lie about 12 particles, which settles SANN in any dense phase.
    private const double SannRadiusInSpacings = 2, Widening = 1.5;

    private readonly Model model;
    private readonly InstructionSet set;
    private readonly ulong seed;
    private readonly Crew crew;
    private readonly Probe[] probes;
    private readonly CellList cells = new();
    private readonly Action<int, int> measureChunk, settleChunk;
    private LaneBuffer<double> x, y;
    private (ProbeSums Sums, List<int> Unsettled)[] chunks = [];
    private Vector3D[] positions = [];
    private double[] energies = [];

    // The arguments of the measurement that is under way.
    private ContactEstimator contacts;
    private double radius;
    private long sampledSweep;

    public Observer(Model model, InstructionSet set, ulong seed, Crew? crew = null)
    {
        (this.model, this.set, this.seed, this.crew) = (model, set, seed, crew ?? Crew.Alone);
        probes = [.. Enumerable.Range(0, this.crew.Size).Select(_ => Dispatch.Create(set, new ProbeFactory(model.CreateMeter(set))))];
        (measureChunk, settleChunk) = (MeasureChunk, SettleChunk);
    }

    public Sample Measure(Particles particles, long sweep)
    {
        double density = particles.Count / particles.Box.Area;
        (contacts, sampledSweep) = (new(model, density), sweep);
        radius = Math.Max(SannRadiusInSpacings / Math.Sqrt(density), Math.Max(model.Range, contacts.Reach));
        Load(particles);
        Index(particles, radius, radius);
        crew.Run(chunks.Length, measureChunk);

        // In a periodic box a wide enough search always settles.
        while (Array.Exists(chunks, static chunk => chunk.Unsettled.Count > 0))
        {
            radius *= Widening;
            Index(particles, radius, radius);
            crew.Run(chunks.Length, settleChunk);
        }

        ProbeSums total = default;
        foreach ((ProbeSums sums, _) in chunks)
        {
            total += sums;
        }

        double pressure = density + ((total.Contacts - (model.BetaK * total.Virial)) / (2 * particles.Box.Area));
        Excursions excursions = total.Excursions with { Particle = particles.Id.Data[total.Excursions.Particle], Sweep = sweep };
        return new(density, total.Energy / particles.Count, pressure, total.Order / particles.Count, excursions);
    }

    /// <summary>The particles as a frame in the order of their ids, with their energies. The next snapshot reuses its memory.</summary>
    public Frame Snapshot(Particles particles, long sweep)
    {
        Load(particles);
        Index(particles, model.Range, model.Range);
        if (positions.Length != particles.Count)
        {
            (positions, energies) = (new Vector3D[particles.Count], new double[particles.Count]);
        }

        crew.Run(chunks.Length, (worker, chunk) =>
        {
            Func<NeighbourList, double> energyOf = model.ParticleEnergy(set, new(seed, sweep, Purpose.FrameOrientation, chunk));
            for (int i = chunk * ChunkSize; i < EndOf(chunk); i++)
            {
                cells.Gather(i, model.Range, probes[worker].Near);
                positions[particles.Id.Data[i]] = new(x.Data[i], y.Data[i]);
                energies[particles.Id.Data[i]] = energyOf(probes[worker].Near);
            }
        });
        return new() { Cell = Cell.Rectangle(particles.Box.Width, particles.Box.Height), Positions = positions, Energies = energies, Energy = energies.Sum(), Step = sweep };
    }

    /// <summary>The particles, ready for searches within a radius. The next measurement reuses the list.</summary>
    public CellList Neighbours(Particles particles, double reach)
    {
        Load(particles);
        Index(particles, reach / 2, reach);
        return cells;
    }

    /// <summary>|ψ6|² of each particle, in the order of storage, over the same neighbours as χ6.</summary>
    public float[] LocalOrder(Particles particles)
    {
        float[] order = new float[particles.Count];
        Array.Fill(order, float.NaN);
        for (double reach = SannRadiusInSpacings * Math.Sqrt(particles.Box.Area / particles.Count); Array.Exists(order, float.IsNaN); reach *= Widening)
        {
            Neighbours(particles, reach);
            for (int particle = 0; particle < order.Length; particle++)
            {
                order[particle] = float.IsNaN(order[particle]) ? (float)probes[0].Order(cells, particle, reach) : order[particle];
            }
        }

        return order;
    }

    private int EndOf(int chunk) => Math.Min(cells.Count, (chunk + 1) * ChunkSize);

    private void MeasureChunk(int worker, int chunk) => chunks[chunk].Sums = probes[worker].Measure(
        cells, chunk * ChunkSize, EndOf(chunk), radius, contacts, new(seed, sampledSweep, Purpose.SampleOrientation, chunk), chunks[chunk].Unsettled);

    private void SettleChunk(int worker, int chunk) =>
        chunks[chunk].Sums += default(ProbeSums) with { Order = probes[worker].Settle(cells, radius, chunks[chunk].Unsettled) };

    private void Load(Particles particles)
    {
        int chunkCount = (particles.Count + ChunkSize - 1) / ChunkSize;
        if (chunks.Length != chunkCount)
        {
            chunks = [.. Enumerable.Range(0, chunkCount).Select(_ => (default(ProbeSums), new List<int>(64)))];
        }

        x = x.AtLeast(particles.Count);
        y = y.AtLeast(particles.Count);
        double unitX = particles.Box.Width * Box.Unit, unitY = particles.Box.Height * Box.Unit;
        uint* fixedX = particles.X.Data, fixedY = particles.Y.Data;
        for (int i = 0; i < particles.Count; i++)
        {
            x.Data[i] = fixedX[i] * unitX;
            y.Data[i] = fixedY[i] * unitY;
        }
    }

    private void Index(Particles particles, double usualRadius, double reach) =>
        cells.Build(x.Span[..particles.Count], y.Span[..particles.Count], PlaneCell.Rectangle(particles.Box.Width, particles.Box.Height), reach, usualRadius);

    private sealed class ProbeFactory(IEnergyMeter? meter) : ILaneFactory<Probe>
    {
        Probe ILaneFactory<Probe>.Create<F, D>() => new Probe<F, D>(meter);
    }
}
