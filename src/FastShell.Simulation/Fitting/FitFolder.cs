using FastShell.Simulation.Reports;

namespace FastShell.Simulation.Fitting;

/// <summary>The files that a fit leaves. Earlier results stay until there are new ones to replace them.</summary>
internal sealed class FitFolder
{
    public const string PotentialName = "potential.json";

    // The potential comes last, so that a new folder which has one is complete. A fit without forces has no plot of them.
    private static readonly (string Name, Func<FitResult, string?> Text)[] Reports =
    [
        ("steps.csv", fit => FitTables.Steps(fit.Steps)),
        ("pair.csv", fit => FitTables.Pair(FitFigures.PairCurve(fit.Potential))),
        ("errors.svg", fit => FitFigures.Errors(fit).ToSvg()),
        ("predictions.svg", fit => FitFigures.Predictions(fit).ToSvg()),
        ("residuals.svg", fit => FitFigures.EnergyResiduals(fit).ToSvg()),
        ("force-residuals.svg", fit => FitFigures.ForceResiduals(fit)?.ToSvg()),
        ("pair.svg", fit => FitFigures.Pair(fit.Potential).ToSvg()),
    ];

    private static readonly string[] Results = [PotentialName, .. Reports.Select(report => report.Name)];

    private readonly string directory;
    private readonly bool force;

    /// <summary>Checks the folder now, so that no work is lost to it later.</summary>
    public FitFolder(string directory, bool force)
    {
        (this.directory, this.force) = (directory, force);
        RefuseToReplace();
        try
        {
            Directory.CreateDirectory(directory);
            File.Create(PathOf(Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{directory}: results cannot be written there: {e.Message}", e);
        }
    }

    public void Write(FitResult result)
    {
        // Another fit may have finished here meanwhile.
        RefuseToReplace();
        foreach ((string name, Func<FitResult, string?> textOf) in Reports)
        {
            File.Delete(PathOf(name));
            if (textOf(result) is { } text)
            {
                File.WriteAllText(PathOf(name), text);
            }
        }

        result.Potential.Save(PathOf(PotentialName));
    }

    private void RefuseToReplace()
    {
        if (Results.Select(PathOf).FirstOrDefault(Directory.Exists) is { } obstacle)
        {
            throw new InputException($"{obstacle} is a folder, so the result of that name cannot be written. Choose another folder with --out.");
        }

        if (!force && Results.Select(PathOf).Any(File.Exists))
        {
            throw new InputException($"{directory} already holds results. Choose another folder with --out, or replace them with --force.");
        }
    }

    private string PathOf(string name) => Path.Combine(directory, name);
}
