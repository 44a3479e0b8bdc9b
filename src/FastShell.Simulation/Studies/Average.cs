namespace FastShell.Simulation.Studies;

/// <summary>One of the estimates in a summary, as tables and plots name it.</summary>
internal sealed record Average(string Name, string Label, Func<RunSummary, Estimate> Of)
{
    public static IReadOnlyList<Average> All { get; } =
    [
        new("density", "density ρσ²", summary => summary.Density),
        new("energy", "energy per particle (K)", summary => summary.Energy),
        new("pressure", "pressure βPσ²", summary => summary.Pressure),
        new("chi6", "bond order χ₆", summary => summary.Chi6),
    ];
}
