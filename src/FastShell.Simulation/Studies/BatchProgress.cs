namespace FastShell.Simulation.Studies;

/// <summary>Sums the progress of runs that report from their own threads.</summary>
internal sealed class BatchProgress(IReadOnlyList<BatchJob> jobs, IProgress<StudyProgress>? listener)
{
    private readonly Lock gate = new();
    private readonly long[] sweeps = new long[jobs.Count];

    // Many runs of the greatest length would overflow a long.
    private readonly Int128 total = jobs.Aggregate(Int128.Zero, (sum, job) => sum + LengthOf(job));
    private Int128 done;
    private int ended;

    public IProgress<RunProgress> Of(int job) => new Reporter(this, job);

    public void End(int job) => Advance(job, LengthOf(jobs[job]), ending: true);

    private static long LengthOf(BatchJob job) => job.Settings.Sweeps.Equilibration + job.Settings.Sweeps.Production;

    private void Advance(int job, long sweep, bool ending)
    {
        lock (gate)
        {
            done += sweep - sweeps[job];
            sweeps[job] = sweep;
            ended += ending ? 1 : 0;
            listener?.Report(new(ended, jobs.Count, long.CreateSaturating(done), long.CreateSaturating(total)));
        }
    }

    private sealed class Reporter(BatchProgress sum, int job) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => sum.Advance(job, value.Sweep, ending: false);
    }
}
