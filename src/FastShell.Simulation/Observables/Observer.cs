using FastShell.Kernels.Lanes;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Kernels.Shell;
using FastShell.Simulation.Models;

namespace FastShell.Simulation.Observables;

/// <summary>The observables of one configuration.</summary>
internal readonly record struct Sample(double Density, double Energy, double Pressure, double Chi6, Excursions Excursions);

/// <summary>Measures the particles of a run in double precision.</summary>
internal sealed unsafe class Observer(Model model, InstructionSet set, ulong seed)
{
    // Within twice the spacing lie about 12 particles, which settles SANN in any dense phase.
    private const double SannRadiusInSpacings = 2, Widening = 1.5;

    private readonly CellList cells = new();
    private readonly Probe probe = Dispatch.Create(set, new ProbeFactory(model.CreateMeter(set)));
    private readonly List<int> unsettled = new(64);
    private LaneBuffer<double> x, y;

    public Sample Measure(Particles particles, long sweep)
    {
        double density = particles.Count / particles.Box.Area;
        var contacts = new ContactEstimator(model, density);
        double radius = Math.Max(SannRadiusInSpacings / Math.Sqrt(density), Math.Max(model.Range, contacts.Reach));
        Load(particles);
        Index(particles, radius, Widening * radius);
        (double energy, double virial, double contactSum, double order, Excursions excursions) =
            probe.Measure(cells, 0, particles.Count, radius, contacts, new(seed, sweep, Purpose.SampleOrientation), unsettled);

        // In a periodic box a wide enough search always settles.
        while (unsettled.Count > 0)
        {
            radius *= Widening;
            if (radius > cells.Reach)
            {
                Index(particles, radius, radius);
            }

            order += probe.Settle(cells, radius, unsettled);
        }

        double pressure = density + ((contactSum - (model.BetaK * virial)) / (2 * particles.Box.Area));
        return new(density, energy / particles.Count, pressure, order / particles.Count, excursions with { Particle = particles.Id.Data[excursions.Particle], Sweep = sweep });
    }

    /// <summary>The particles as a frame in the order of their ids, with energies from the model's reference.</summary>
    public Frame Snapshot(Particles particles, long sweep)
    {
        Load(particles);
        Index(particles, model.Range, model.Range);
        var positions = new Vector3D[particles.Count];
        double[] energies = new double[particles.Count];
        var near = new NeighbourList();
        Func<NeighbourList, double> energyOf = model.ParticleEnergy(set, new(seed, sweep, Purpose.FrameOrientation));
        for (int i = 0; i < particles.Count; i++)
        {
            cells.Gather(i, model.Range, near);
            positions[particles.Id.Data[i]] = new(x.Data[i], y.Data[i]);
            energies[particles.Id.Data[i]] = energyOf(near);
        }

        return new() { Cell = Cell.Rectangle(particles.Box.Width, particles.Box.Height), Positions = positions, Energies = energies, Energy = energies.Sum(), Step = sweep };
    }

    private void Load(Particles particles)
    {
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
        Probe ILaneFactory<Probe>.Create<F, D>() => new Probe<D>(meter);
    }
}
