using FastShell.Linalg;
using FastShell.Simulation.Fitting;
using static System.FormattableString;

namespace FastShell.Simulation;

/// <summary>Fits potentials to per-particle energies, by greedy forward selection among symmetry functions.</summary>
public static class Fitter
{
    // With fewer rows for each coefficient, the training error says little about other frames.
    private const int AmpleRowsPerCoefficient = 10;

    // The single-precision exponential of a run stops near 1e-18, which must stay small beside a function's values.
    private const double Faint = 1e-12;

    /// <summary>Fits a potential, and writes the results if the options name a folder.</summary>
    /// <param name="frames">Frames with energies. They are enumerated once, by one thread at a time, and not kept.</param>
    /// <param name="options">What to fit, and how.</param>
    /// <exception cref="InputException">An option or a frame is at fault, or the frames are too few or too alike.</exception>
    public static FitResult Fit(IEnumerable<Frame> frames, FitOptions? options = null) => Fit(frames, options ?? new(), "the frames");

    /// <summary>Names <paramref name="source"/> in faults of the frames as a whole.</summary>
    internal static FitResult Fit(IEnumerable<Frame> frames, FitOptions options, string source)
    {
        options = Resolve(options);
        Lapack lapack = LapackChoice.Load(options.Backend);
        FitFolder? folder = options.OutputDirectory is { } directory ? new(directory, options.Force) : null;

        FitRows rows = RowCollector.Collect(frames, options, lapack);
        int fewestTerms = options.Terms ?? 1;
        if (rows.Train.Rows <= fewestTerms)
        {
            throw new InputException(Invariant(
                $"{source}: {rows.Train.Rows} training samples are fewer than the {fewestTerms + 1} that the terms and the intercept need. Give more frames, or ask for fewer terms."));
        }

        Selection selection = ForwardSelection.Run(rows.Train, options.Terms);
        if (selection.Steps.Count == 0)
        {
            throw new InputException($"{source}: there is nothing to fit: " + (selection.Constant.Length == options.Pool.Functions.Count
                ? "every function has the same value for all training particles. If lengths are in other units, give the shell diameter with --sigma."
                : "the energies are all the same, or no function of the pool explains them."));
        }

        FitResult result = Summarise(selection, rows, options.Pool, lapack);
        result = result with { Warnings = [.. Doubts(result, options)] };
        folder?.Write(result);
        return result;
    }

    private static FitOptions Resolve(FitOptions options)
    {
        PotentialRules.Check(options.Pool, "the pool");
        int candidates = options.Pool.Functions.Count;
        string? fault = options.Terms < 1 || options.Terms > candidates ? Invariant($"--terms must be from 1 to the pool's {candidates} functions, not {options.Terms}.")
            : options.PerFrame < 1 ? Invariant($"--per-frame must be 1 or more, not {options.PerFrame}.")
            : options.Threads < 1 ? Invariant($"--threads must be 1 or more, not {options.Threads}.")
            : null;
        return fault is null ? options with { InstructionSet = Machine.Kernel(options.InstructionSet) } : throw new InputException(fault);
    }

    private static FitResult Summarise(Selection selection, FitRows rows, Pool pool, Lapack lapack)
    {
        LinearFit final = selection.Final;
        int? dimensions = rows.Dimensions[0] is { } seen && seen.Min == seen.Max ? (int)seen.Min : null;
        return new()
        {
            Potential = new()
            {
                Cutoff = pool.Cutoff,
                Intercept = final.Intercept,
                Terms = [.. final.Columns.Zip(final.Coefficients, (column, coefficient) => new PotentialTerm(pool.Functions[column], coefficient, rows.Values[column]))],

                // An area's density and a volume's cannot share a range.
                Dimensions = dimensions,
                Densities = dimensions is null ? null : rows.Densities[0],
            },
            Steps = [.. selection.Steps.Select(fit => new FitStep(pool.Functions[fit.Columns[^1]], fit.R2, fit.Rmse, rows.Test.Rows > 0 ? rows.Test.RootMeanSquareError(fit) : null))],
            Backend = lapack.Backend,
            BackendDescription = lapack.Description,
            Constant = [.. selection.Constant.Select(column => pool.Functions[column])],
            Dependent = [.. selection.Dependent.Select(column => pool.Functions[column])],
            Train = new(rows.TrainFrames, rows.Train.Rows),
            Test = new(rows.TestFrames, rows.Test.Rows),
            Predictions = [.. rows.Plotted.Rows.Select(row => (row.Energy, Predict(final, row.Values)))],
        };
    }

    private static double Predict(LinearFit fit, double[] values) => fit.Intercept + fit.Columns.Zip(fit.Coefficients, (column, factor) => factor * values[column]).Sum();

    private static IEnumerable<string> Doubts(FitResult result, FitOptions options)
    {
        int terms = result.Steps.Count;
        if (result.Test.Rows == 0)
        {
            yield return "nothing was held out, so there is no test error. That needs two frames or more.";
        }

        if (terms < options.Terms)
        {
            yield return Invariant($"the fit has {terms} of the {options.Terms} terms asked for: it is already exact, or the other functions are constant or dependent.");
        }

        foreach (PotentialTerm term in result.Potential.Terms.Where(term => term.Range?.Max < Faint))
        {
            yield return Invariant($"{FunctionLabel.Of(term.Function)} stays below {Faint:0e0}, too small for the single precision of a run. Take it out of the pool.");
        }

        if (result.Train.Rows < AmpleRowsPerCoefficient * (terms + 1))
        {
            yield return Invariant($"{result.Train.Rows} training samples are few for {terms + 1} coefficients, so the potential may not hold for other frames.");
        }
    }
}
