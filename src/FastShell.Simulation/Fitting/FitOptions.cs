namespace FastShell.Simulation;

/// <summary>The energies that a fit aims at.</summary>
public enum FitTarget
{
    /// <summary>Each particle's own.</summary>
    Energies,

    /// <summary>Each frame's total.</summary>
    Total,
}

/// <summary>What to fit, and how.</summary>
public sealed record FitOptions
{
    /// <summary>The functions to choose from; the paper's by default.</summary>
    public Pool Pool { get; init; } = Pool.Paper();

    /// <summary>The energies to fit.</summary>
    public FitTarget Target { get; init; }

    /// <summary>
    /// The length w in the loss, (mean squared error of the energy per particle) + w² (that of a force component). If absent,
    /// a tenth of the cutoff for <see cref="FitTarget.Total"/>, and for <see cref="FitTarget.Energies"/> forces are not read.
    /// </summary>
    public double? ForceWeight { get; init; }

    /// <summary>How many functions to choose. If absent, the fit stops when R² stops growing.</summary>
    public int? Terms { get; init; }

    /// <summary>The most particles to take from a frame, at random; all if absent. A total always takes all.</summary>
    public int? PerFrame { get; init; }

    /// <summary>Fixes which frames are held out and which particles are taken.</summary>
    public ulong Seed { get; init; }

    /// <summary>The library that factors the matrix. Asking for one that is missing is an error.</summary>
    public LapackBackend Backend { get; init; }

    /// <summary>The kernel. Asking for one that the processor lacks is an error.</summary>
    public InstructionSet InstructionSet { get; init; }

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The folder that receives the results; nothing is written if absent.</summary>
    public string? OutputDirectory { get; init; }

    /// <summary>Whether results already in the folder may be replaced.</summary>
    public bool Force { get; init; }

    internal bool ReadsForces => Target == FitTarget.Total || ForceWeight is not null;
}
