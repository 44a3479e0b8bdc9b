using FastShell.Simulation.Observables;

namespace FastShell.Simulation.Runs;

/// <summary>The samples of a run's production.</summary>
internal sealed class Averages
{
    public TimeSeries Density { get; } = new();

    public TimeSeries Energy { get; } = new();

    public TimeSeries Pressure { get; } = new();

    public TimeSeries Chi6 { get; } = new();

    public void Add(Sample sample)
    {
        Density.Add(sample.Density);
        Energy.Add(sample.Energy);
        Pressure.Add(sample.Pressure);
        Chi6.Add(sample.Chi6);
    }
}
