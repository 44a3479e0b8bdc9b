namespace FastShell.Simulation;

/// <summary>What a study, or one shard of it, found.</summary>
/// <param name="Seed">The seed from which those of the runs derive.</param>
/// <param name="Runs">The shard's runs, in the order of <c>vary</c>.</param>
/// <param name="Table">The path of results.csv, which also holds the runs of the other shards.</param>
/// <param name="Warnings">What to know about the study as a whole, each a sentence.</param>
public sealed record StudyResult(ulong Seed, IReadOnlyList<StudyRun> Runs, string Table, IReadOnlyList<string> Warnings);

/// <summary>What has become of a run.</summary>
public enum RunStatus
{
    /// <summary>It has not begun, is under way, or was interrupted.</summary>
    Pending,

    /// <summary>It has a summary.</summary>
    Done,

    /// <summary>It ended in an error.</summary>
    Failed,
}

/// <summary>One combination of the varied settings.</summary>
/// <param name="Values">The value of each varied setting.</param>
/// <param name="Settings">All the settings, with the defaults and the run's own seed.</param>
/// <param name="Folder">The name of the run's folder within the study's.</param>
public sealed record StudyRun(IReadOnlyList<VariedValue> Values, RunSettings Settings, string Folder)
{
    /// <summary>What the run found, if it is done.</summary>
    public RunSummary? Summary { get; init; }

    /// <summary>Why the run failed, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>What has become of the run.</summary>
    public RunStatus Status => Summary is not null ? RunStatus.Done : Error is not null ? RunStatus.Failed : RunStatus.Pending;
}
