using FastShell.Simulation.Observables;

namespace FastShell.Simulation.Runs;

/// <summary>The samples of a run's production.</summary>
internal sealed class Averages
{
    public TimeSeries Density { get; private init; } = new();

    public TimeSeries Energy { get; private init; } = new();

    public TimeSeries Pressure { get; private init; } = new();

    public TimeSeries Chi6 { get; private init; } = new();

    public RadialDistribution Pairs { get; private init; } = new();

    public double LeastDensity { get; private set; } = double.PositiveInfinity;

    public double GreatestDensity { get; private set; }

    public Excursions Excursions { get; private set; }

    public static Averages Read(BinaryReader reader) => new()
    {
        Density = TimeSeries.Read(reader),
        Energy = TimeSeries.Read(reader),
        Pressure = TimeSeries.Read(reader),
        Chi6 = TimeSeries.Read(reader),
        LeastDensity = reader.ReadDouble(),
        GreatestDensity = reader.ReadDouble(),
        Excursions = new(reader.ReadInt64(), new(Excess: reader.ReadDouble(), Value: reader.ReadDouble(), Term: reader.ReadInt32()), reader.ReadInt32(), reader.ReadInt64()),
        Pairs = RadialDistribution.Read(reader),
    };

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([Density, Energy, Pressure, Chi6], series => series.Write(writer));
        Array.ForEach([LeastDensity, GreatestDensity], writer.Write);
        writer.Write(Excursions.Count);
        Array.ForEach([Excursions.Worst.Excess, Excursions.Worst.Value], writer.Write);
        Array.ForEach([Excursions.Worst.Term, Excursions.Particle], writer.Write);
        writer.Write(Excursions.Sweep);
        Pairs.Write(writer);
    }

    public void Add(Sample sample)
    {
        LeastDensity = Math.Min(LeastDensity, sample.Density);
        GreatestDensity = Math.Max(GreatestDensity, sample.Density);
        Excursions += sample.Excursions;
        Density.Add(sample.Density);
        Energy.Add(sample.Energy);
        Pressure.Add(sample.Pressure);
        Chi6.Add(sample.Chi6);
    }
}
