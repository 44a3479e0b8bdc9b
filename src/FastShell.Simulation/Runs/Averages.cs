using FastShell.Simulation.Observables;

namespace FastShell.Simulation.Runs;

/// <summary>The samples of a run's production.</summary>
internal sealed class Averages
{
    public TimeSeries Density { get; } = new();

    public TimeSeries Energy { get; } = new();

    public TimeSeries Pressure { get; } = new();

    public TimeSeries Chi6 { get; } = new();

    public double LeastDensity { get; private set; } = double.PositiveInfinity;

    public double GreatestDensity { get; private set; }

    public Excursions Excursions { get; private set; }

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
