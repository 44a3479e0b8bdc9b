namespace FastShell.Simulation.Reports;

/// <summary>The plots of a fit.</summary>
internal static class FitFigures
{
    private const string EnergyUnit = "units of K";

    public static Figure Errors(FitResult fit)
    {
        List<FigureSeries> series = [Curve("train", step => step.TrainRmse)];
        if (fit.Test.Rows > 0)
        {
            series.Add(Curve("test", step => step.TestRmse ?? double.NaN));
        }

        // Whole decades, so that even one point has labelled ticks around it.
        double[] decades = [.. series.SelectMany(curve => curve.Points).Select(point => Math.Log10(point.Y)).Where(double.IsFinite).DefaultIfEmpty()];
        var error = new FigureAxis("RMSE per particle", EnergyUnit)
        {
            Logarithmic = true,
            Min = Math.Pow(10, Math.Floor(decades.Min())),
            Max = Math.Pow(10, Math.Floor(decades.Max()) + 1),
        };
        return new("Error against terms", new("Symmetry functions") { Whole = true, Min = 0, Max = fit.Steps.Count + 1 }, error, series);

        FigureSeries Curve(string name, Func<FitStep, double> errorOf) => new(name, [.. fit.Steps.Select((step, index) => new FigurePoint(index + 1, errorOf(step)))]);
    }

    public static Figure Predictions(FitResult fit)
    {
        FigurePoint[] points = [.. fit.Predictions.Select(row => new FigurePoint(row.True, row.Predicted))];
        double least = points.Min(point => Math.Min(point.X, point.Y)), greatest = points.Max(point => Math.Max(point.X, point.Y));
        string name = FormattableString.Invariant($"{points.Length} {(fit.Test.Rows > 0 ? "held-out" : "training")} particles");
        FigureSeries[] series = [new(name, points, SeriesStyle.Dots), new("predicted = true", [new(least, least), new(greatest, greatest)], SeriesStyle.Line)];
        return new("Predicted against true", new("True energy", EnergyUnit), new("Predicted energy", EnergyUnit), series)
        {
            Legend = LegendCorner.TopLeft,
            Width = 560,
            Height = 540,
        };
    }
}
