using FastShell.Simulation;
using static System.FormattableString;

namespace FastShell.Driver;

/// <summary>Progress as an occasional plain line, for a log file.</summary>
internal sealed class ProgressLog(TextWriter log, TimeProvider clock) : IProgress<RunProgress>
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private long lastTime = clock.GetTimestamp();
    private long lastSweep;

    public static string Stage(RunProgress progress) => progress.Equilibrating ? "equilibration" : "production";

    public void Report(RunProgress value)
    {
        TimeSpan elapsed = clock.GetElapsedTime(lastTime);
        if (elapsed < Interval || value.Sweep <= lastSweep)
        {
            return;
        }

        // The latest rate predicts best, because production samples and equilibration does not.
        double seconds = Math.Round(elapsed.TotalSeconds * (value.TotalSweeps - value.Sweep) / (value.Sweep - lastSweep));
        string left = Invariant($"{Math.Floor(seconds / 3600):0}:{Math.Floor(seconds / 60) % 60:00}:{seconds % 60:00}");
        log.WriteLine(Invariant($"{Stage(value)}: sweep {value.Sweep} of {value.TotalSweeps} ({100.0 * value.Sweep / value.TotalSweeps:F0}%), {left} left"));
        (lastTime, lastSweep) = (clock.GetTimestamp(), value.Sweep);
    }
}
