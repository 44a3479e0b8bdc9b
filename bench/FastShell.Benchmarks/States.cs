using FastShell.Simulation;

namespace FastShell.Benchmarks;

/// <summary>The two states that speed is quoted at: a fluid and a crystal, with N = 256 and βK = 200.</summary>
internal static class States
{
    public static (double Density, double Step)[] Both { get; } = [(3, 0.06), (4, 0.02)];

    public static RunSettings Settings(ModelKind kind, double density, double step) => new()
    {
        System = new() { Particles = 256, Density = density },
        Model = new() { Kind = kind, BetaK = 200 },
        Moves = new() { Step = step },
        Seed = 1,
    };
}
