using System.Diagnostics;
using FastShell.Simulation;

namespace FastShell.Benchmarks.Comparisons;

/// <summary>The peak resident memory of a whole run of a million particles, files included.</summary>
internal static class MemoryComparison
{
    public static void Run(Scorecard card)
    {
        const int Particles = 1 << 20;
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fastshell-bench");
        var options = new RunOptions { OutputDirectory = folder.FullName, Force = true };
        RunSettings small = States.Settings(ModelKind.Exact, 3, 0.06) with
        {
            Ensemble = new() { Kind = EnsembleKind.Npt, Pressure = 40 },
            Sweeps = new() { Equilibration = 0, Production = 10, SampleEvery = 2 },
            Output = new() { TrajectoryEvery = 5 },
        };
        Simulator.Run(small, options);
        long before = Environment.WorkingSet;
        Simulator.Run(small with { System = small.System with { Particles = Particles } }, options);
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        card.Report("memory: peak bytes a particle above a small run, N = 1,048,576", (double)(peak - before) / Particles, atMost: 300);
        folder.Delete(recursive: true);
    }
}
