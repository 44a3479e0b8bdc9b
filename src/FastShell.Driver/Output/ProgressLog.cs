using FastShell.Simulation;
using static System.FormattableString;

namespace FastShell.Driver;

/// <summary>Progress as an occasional plain line, for a log file.</summary>
internal sealed class ProgressLog(TextWriter log, TimeProvider clock) : IProgressDisplay
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private long lastTime = clock.GetTimestamp();
    private long lastSweep;
    private PaperProgress lastOfPaper;

    public static string Stage(RunProgress progress) => progress.Equilibrating ? "equilibration" : "production";

    public static string Stage(StudyProgress progress) => Invariant($"{progress.Ended} of {progress.Runs} runs");

    public void Report(RunProgress value) => Report(Stage(value), value.Sweep, value.TotalSweeps);

    public void Report(StudyProgress value) => Report(Stage(value), value.Sweep, value.TotalSweeps);

    public void Report(PaperProgress value)
    {
        if (value.Section != lastOfPaper.Section)
        {
            log.WriteLine(value.Section);
        }

        // A report has many batches, and each counts its sweeps from zero.
        if (value.Runs.TotalSweeps != lastOfPaper.Runs.TotalSweeps || value.Runs.Sweep < lastOfPaper.Runs.Sweep)
        {
            (lastTime, lastSweep) = (clock.GetTimestamp(), value.Runs.Sweep);
        }

        lastOfPaper = value;
        Report($"{value.Section}, {Stage(value.Runs)}", value.Runs.Sweep, value.Runs.TotalSweeps);
    }

    /// <summary>Counts frames as they pass. How many will come is not known.</summary>
    public IEnumerable<Frame> Counting(IEnumerable<Frame> frames)
    {
        long count = 0;
        foreach (Frame frame in frames)
        {
            count++;
            if (clock.GetElapsedTime(lastTime) >= Interval)
            {
                log.WriteLine(Invariant($"{count} frames read, now at {frame.Origin}"));
                lastTime = clock.GetTimestamp();
            }

            yield return frame;
        }
    }

    private void Report(string stage, long sweep, long total)
    {
        TimeSpan elapsed = clock.GetElapsedTime(lastTime);
        if (elapsed < Interval || sweep <= lastSweep)
        {
            return;
        }

        // The latest rate predicts best, because production samples and equilibration does not.
        double seconds = Math.Round(elapsed.TotalSeconds * (total - sweep) / (sweep - lastSweep));
        string left = Invariant($"{Math.Floor(seconds / 3600):0}:{Math.Floor(seconds / 60) % 60:00}:{seconds % 60:00}");
        log.WriteLine(Invariant($"{stage}: sweep {sweep} of {total} ({100.0 * sweep / total:F0}%), {left} left"));
        (lastTime, lastSweep) = (clock.GetTimestamp(), sweep);
    }
}
