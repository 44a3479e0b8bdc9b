// ./build.sh bench [FILTER] runs every comparison and kernel benchmark whose name contains FILTER.
using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FastShell.Benchmarks.Comparisons;

string filter = args.FirstOrDefault() ?? "";
(string Name, Action<Scorecard> Run)[] comparisons =
[
    .. BaselineComparison.All,
    ("scaling", ScalingComparison.Run),
    ("study", StudyComparison.Run),
    ("growth", GrowthComparison.Run),
    ("descriptors", DescriptorComparison.Run),
    ("memory", MemoryComparison.Run),

    // Last, because its matrix would count towards the peak that "memory" reads.
    ("training", FitComparison.Run),
];
comparisons = [.. comparisons.Where(comparison => Matches(comparison.Name))];
Type[] kernels = [.. Assembly.GetExecutingAssembly().GetExportedTypes().Where(type => Matches($"kernels/{type.Name}"))];
if (comparisons.Length + kernels.Length == 0 || args.Length > 1)
{
    Console.Error.WriteLine("Give one filter that is part of a benchmark's name, such as baseline, baseline/exact, memory or kernels.");
    return 2;
}

var scorecard = new Scorecard();
foreach ((_, Action<Scorecard> run) in comparisons)
{
    run(scorecard);
}

if (kernels.Length > 0)
{
    BenchmarkRunner.Run(kernels, DefaultConfig.Instance
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        .AddDiagnoser(MemoryDiagnoser.Default)
        .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "reports")));
}

return scorecard.AllMet ? 0 : 1;

bool Matches(string name) => name.Contains(filter.Trim('*'), StringComparison.OrdinalIgnoreCase);
