using FastShell.Simulation.Reports;

namespace FastShell.Simulation.Phases;

/// <summary>The phase diagram, for one model or several.</summary>
internal static class PhaseFigures
{
    public static Figure Diagram((string? Name, Transition[] Transitions)[] models) =>
        new("Phase diagram", new("Density", "ρσ²"), Stiffness(models), [.. models.SelectMany(model => (FigureSeries[])
        [
            new(Label(model.Name, "fluid"), [.. Along(model.Transitions).Select(one => new FigurePoint(one.FluidDensity.Mean, one.BetaK, XError: one.FluidDensity.Error))]),
            new(Label(model.Name, "crystal"), [.. Along(model.Transitions).Select(one => new FigurePoint(one.CrystalDensity.Mean, one.BetaK, XError: one.CrystalDensity.Error))]),
            .. Brackets(model, one => one.DensityBracket),
        ])]);

    public static Figure Pressures((string? Name, Transition[] Transitions)[] models) =>
        new("Transition pressure", new("Pressure", "βPσ²"), Stiffness(models), [.. models.SelectMany(model => (FigureSeries[])
        [
            new(Label(model.Name, "coexistence"), [.. Along(model.Transitions).Select(one => new FigurePoint(one.Pressure.Mean, one.BetaK, XError: one.Pressure.Error))]),
            .. Brackets(model, one => one.PressureBracket),
        ])]);

    private static string Label(string? model, string what) => model is null ? what : $"{model}: {what}";

    private static FigureAxis Stiffness((string? Name, Transition[] Transitions)[] models)
    {
        double[] all = [.. models.SelectMany(model => model.Transitions).Select(one => one.BetaK)];
        return new("Shell stiffness", "βK") { Logarithmic = all.Length > 0 && all.Min() > 0 && all.Max() > 20 * all.Min() };
    }

    /// <summary>The resolved transitions in their order along the boundary, which may turn back in βK where melting is re-entrant.</summary>
    private static IEnumerable<Transition> Along(Transition[] transitions) => transitions.All(one => one.Freezes)
        ? transitions.Where(one => one.Resolved).OrderBy(one => one.BetaK)
        : transitions.Where(one => one.Resolved).OrderBy(one => one.FluidDensity.Mean);

    private static FigureSeries[] Brackets((string? Name, Transition[] Transitions) model, Func<Transition, ValueRange> bracket)
    {
        FigurePoint[] bars = [.. model.Transitions.Where(one => !one.Resolved).Select(one =>
            new FigurePoint((bracket(one).Min + bracket(one).Max) / 2, one.BetaK, XError: (bracket(one).Max - bracket(one).Min) / 2))];
        return bars.Length == 0 ? [] : [new(Label(model.Name, "bracket only"), bars, SeriesStyle.Dots)];
    }
}
