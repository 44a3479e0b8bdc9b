using FastShell.Simulation.Reports;

namespace FastShell.Simulation.Paper;

/// <summary>The axes that several sections share.</summary>
internal static class PaperAxes
{
    public static FigureAxis Density { get; } = new("Density ρσ²");

    public static FigureAxis Pressure { get; } = new("Pressure βPσ²") { Min = 0 };

    /// <summary>A logarithmic axis of whole decades, so that labelled ticks enclose the data.</summary>
    public static FigureAxis Decades(string label, string? unit, IEnumerable<double> values)
    {
        double[] decades = [.. values.Select(Math.Log10).Where(double.IsFinite).DefaultIfEmpty()];

        // The margin keeps a marker at the very end of a decade whole.
        double low = Math.Min(Math.Floor(decades.Min()), decades.Min() - 0.1), high = Math.Max(Math.Floor(decades.Max()) + 1, decades.Max() + 0.1);
        return new(label, unit) { Logarithmic = true, Min = Math.Pow(10, low), Max = Math.Pow(10, high) };
    }

    /// <summary>A black dotted line to judge the data by.</summary>
    public static FigureSeries Guide(string? name, FigurePoint from, FigurePoint to) => new(name, [from, to], SeriesStyle.Line) { Look = 3 };
}
