using System.Diagnostics;
using FastShell.Simulation;
using FastShell.Simulation.Models;
using FastShell.Simulation.MonteCarlo;
using FastShell.Simulation.Observables;
using FastShell.Simulation.Starts;

namespace FastShell.Benchmarks.Comparisons;

/// <summary>Independent samples per second of sweeping, against the acceptance that the steps are tuned to.</summary>
internal static class TunerComparison
{
    private const int Equilibration = 5000, Segments = 8, SweepsInSegment = 25_000, SampleEvery = 4;

    private static readonly double[] Goals = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];

    public static void Displacements(Scorecard card)
    {
        foreach ((double density, double betaK) in ((double, double)[])[(3, 200), (4, 200), (1.8, 1000)])
        {
            RunSettings settings = States.Settings(ModelKind.Exact, density, 0) with { Model = new() { BetaK = betaK } };
            foreach (double goal in Goals)
            {
                Report(card, $"NVT, density {density}, βK {betaK}, goal {goal}", settings, (goal, StepTuner.BoxGoal), ("energy", sample => sample.Energy), ("chi6", sample => sample.Chi6));
            }
        }
    }

    public static void BoxMoves(Scorecard card)
    {
        foreach ((double density, _) in States.Both)
        {
            RunSettings settings = States.Settings(ModelKind.Exact, density, 0) with { Ensemble = new() { Kind = EnsembleKind.Npt, Pressure = States.PressureAt(density) } };
            foreach (double goal in Goals)
            {
                Report(card, $"NPT, density {density}, box goal {goal}", settings, (StepTuner.DisplacementGoal, goal), ("density", sample => sample.Density));
            }
        }
    }

    /// <summary>One series gives its correlation time to 25%, so the times of several are averaged.</summary>
    private static void Report(Scorecard card, string state, RunSettings settings, (double, double) goals, params (string Name, Func<Sample, double> Of)[] observables)
    {
        settings = SettingsValidator.Resolve(settings with { Moves = new(), Sweeps = new() { Equilibration = Equilibration } });
        var model = Model.Of(settings.Model);
        var sampler = new Sampler(StartFrame.Create(settings, _ => throw new InvalidOperationException()).ToParticles(), model, settings, InstructionSet.Auto) { Goals = goals };
        var observer = new Observer(model, InstructionSet.Auto, 1);
        while (sampler.Sweep < Equilibration)
        {
            sampler.Advance();
        }

        var clock = new Stopwatch();
        double[] segmentsPerSample = new double[observables.Length];
        for (int segment = 0; segment < Segments; segment++)
        {
            TimeSeries[] series = [.. observables.Select(_ => new TimeSeries())];
            for (int sweep = 1; sweep <= SweepsInSegment; sweep++)
            {
                clock.Start();
                sampler.Advance();
                clock.Stop();
                Sample sample = sweep % SampleEvery == 0 ? observer.Measure(sampler.Particles, sampler.Sweep) : default;
                for (int k = 0; k < series.Length && sweep % SampleEvery == 0; k++)
                {
                    series[k].Add(observables[k].Of(sample));
                }
            }

            for (int k = 0; k < series.Length; k++)
            {
                segmentsPerSample[k] += 1 / series[k].Analyse().IndependentSamples / Segments;
            }
        }

        for (int k = 0; k < observables.Length; k++)
        {
            card.Report($"{state}: independent samples of {observables[k].Name} per second", Segments / clock.Elapsed.TotalSeconds / segmentsPerSample[k]);
        }
    }
}
