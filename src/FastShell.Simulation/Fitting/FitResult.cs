namespace FastShell.Simulation;

/// <summary>The fit by one function and all that were chosen before it. Errors are per particle, in units of K.</summary>
/// <param name="Function">The function that this step adds.</param>
/// <param name="R2">The share of the training energies' variance that the fit explains.</param>
/// <param name="TrainRmse">The root-mean-square error over the training rows.</param>
/// <param name="TestRmse">The same over the held-out rows, if there are any.</param>
public sealed record FitStep(SymmetryFunction Function, double R2, double TrainRmse, double? TestRmse);

/// <summary>The size of one side of the split.</summary>
/// <param name="Frames">The frames on that side.</param>
/// <param name="Rows">The particles taken from them.</param>
public readonly record struct SampleCount(long Frames, long Rows);

/// <summary>A fitted potential, and how it was reached.</summary>
public sealed record FitResult
{
    /// <summary>The potential of the last step.</summary>
    public required Potential Potential { get; init; }

    /// <summary>The steps, in the order of choice.</summary>
    public required IReadOnlyList<FitStep> Steps { get; init; }

    /// <summary>The library that ran.</summary>
    public required LapackBackend Backend { get; init; }

    /// <summary>Its name, version and path.</summary>
    public required string BackendDescription { get; init; }

    /// <summary>Functions that were skipped because they do not vary over the training rows.</summary>
    public required IReadOnlyList<SymmetryFunction> Constant { get; init; }

    /// <summary>Functions that were skipped because the chosen ones reproduce them.</summary>
    public required IReadOnlyList<SymmetryFunction> Dependent { get; init; }

    /// <summary>What the potential was fitted to.</summary>
    public required SampleCount Train { get; init; }

    /// <summary>What was held out.</summary>
    public required SampleCount Test { get; init; }

    /// <summary>Reasons to doubt the fit.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A sample of the held-out rows, or of the training rows if none were held out.</summary>
    internal IReadOnlyList<(double True, double Predicted)> Predictions { get; init; } = [];
}
