using System.Diagnostics;
using FastShell.Kernels.Neighbours;
using FastShell.Simulation.Models;
using FastShell.Simulation.MonteCarlo;
using FastShell.Simulation.Observables;
using FastShell.Simulation.Runs;
using FastShell.Simulation.Starts;

namespace FastShell.Simulation;

/// <summary>Runs Monte Carlo simulations.</summary>
public static class Simulator
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.2);

    /// <summary>Equilibrates, samples, and writes the results if the options name a folder.</summary>
    /// <exception cref="InputException">A setting or option is at fault. No work has been done.</exception>
    public static RunSummary Run(RunSettings settings, RunOptions? options = null)
    {
        options ??= new();
        settings = SettingsValidator.Resolve(settings);
        InstructionSet kernel = Machine.Kernel(options.InstructionSet);
        var model = Model.Of(settings.Model);
        List<string> notes = [];
        Particles particles = StartFrame.Create(settings, path => FrameFile.Read(path, options.Sigma, notes.Add).Last()).ToParticles();
        BoxLimits.Check(particles.Box, model, settings);
        using RunFolder? folder = options.OutputDirectory is { } directory ? new(directory, settings, options.Force) : null;

        var sampler = new Sampler(particles, model, settings, kernel);
        var observer = new Observer(model, kernel, settings.Seed!.Value);
        var averages = new Averages();
        SweepSettings sweeps = settings.Sweeps;
        long total = sweeps.Equilibration + sweeps.Production, productionStart = 0, lastReport = 0;
        while (sampler.Sweep < total)
        {
            long now = Stopwatch.GetTimestamp();
            productionStart = sampler.Sweep == sweeps.Equilibration ? now : productionStart;
            if (Stopwatch.GetElapsedTime(lastReport, now) > ProgressInterval)
            {
                options.Progress?.Report(new(sampler.Sweep, total, sampler.Sweep < sweeps.Equilibration));
                lastReport = now;
            }

            sampler.Advance();
            long produced = sampler.Sweep - sweeps.Equilibration;
            if (produced > 0 && produced % sweeps.SampleEvery == 0)
            {
                Sample sample = observer.Measure(particles, sampler.Sweep);
                averages.Add(sample);
                folder?.AddSample(sampler.Sweep, sample, particles.Box);
            }

            if (produced > 0 && produced % settings.Output.TrajectoryEvery == 0)
            {
                folder?.AddFrame(observer.Snapshot(particles, sampler.Sweep));
            }
        }

        double movesPerSecond = sampler.Counts.Displacements / Stopwatch.GetElapsedTime(productionStart).TotalSeconds;
        options.Progress?.Report(new(total, total, false));
        RunSummary summary = RunReport.Summarise(settings, model, sampler, averages, movesPerSecond, kernel);
        summary = summary with { Warnings = [.. notes, .. summary.Warnings] };
        folder?.Finish(observer.Snapshot(particles, sampler.Sweep), summary);
        return summary;
    }
}
