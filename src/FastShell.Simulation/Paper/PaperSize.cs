namespace FastShell.Simulation;

/// <summary>How much work a report is given. Every size takes every step.</summary>
public enum PaperSize
{
    /// <summary>Seconds, for tests: it proves the steps, not the physics.</summary>
    Tiny,

    /// <summary>Minutes, with fewer states and shorter runs.</summary>
    Quick,

    /// <summary>The paper's own states.</summary>
    Full,
}
