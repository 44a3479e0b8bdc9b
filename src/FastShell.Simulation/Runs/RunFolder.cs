using FastShell.Kernels.Neighbours;
using FastShell.Simulation.Observables;

namespace FastShell.Simulation.Runs;

/// <summary>The files that a run leaves.</summary>
internal sealed class RunFolder : IDisposable
{
    public const string SummaryName = "summary.json", SeriesName = "series.csv", FinalName = "final.xyz", TrajectoryName = "trajectory.xyz";

    private static readonly string[] Results = [SummaryName, SeriesName, FinalName, TrajectoryName];

    private readonly string directory;
    private readonly FileStream series;
    private readonly FileStream? trajectory;

    public RunFolder(string directory, RunSettings settings, bool force)
    {
        this.directory = directory;
        if (!force && HoldsResults(directory))
        {
            throw new InputException($"{directory} already holds results. Choose another folder with --out, or replace them with --force.");
        }

        if (Results.Any(name => Path.GetFullPath(PathOf(name)) == settings.System.File))
        {
            throw new InputException($"system.file {settings.System.File} is one of the results that this run would replace. Choose another folder with --out.");
        }

        try
        {
            Directory.CreateDirectory(directory);
            Array.ForEach(Results, name => File.Delete(PathOf(name)));
            series = Create(SeriesName);
            trajectory = settings.Output.TrajectoryEvery is null ? null : Create(TrajectoryName);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{directory}: results cannot be written there: {e.Message}", e);
        }

        series.Write(SeriesCsv.Header);
    }

    public static bool HoldsResults(string directory) => Results.Any(name => File.Exists(Path.Combine(directory, name)));

    public void AddSample(long sweep, Sample sample, Box box) => SeriesCsv.WriteRow(series, sweep, sample, box);

    public void AddFrame(Frame frame) => XyzWriter.Write(trajectory!, frame);

    /// <summary>The summary comes last, so that a folder which has one is complete.</summary>
    public void Finish(Frame last, RunSummary summary)
    {
        series.Flush();
        trajectory?.Flush();
        using (FileStream final = Create(FinalName))
        {
            XyzWriter.Write(final, last);
        }

        using FileStream file = Create(SummaryName);
        SummaryJson.Write(file, summary);
    }

    public void Dispose()
    {
        series.Dispose();
        trajectory?.Dispose();
    }

    private string PathOf(string name) => Path.Combine(directory, name);

    private FileStream Create(string name) => new(PathOf(name), FileMode.CreateNew, FileAccess.Write, FileShare.Read, 1 << 16);
}
