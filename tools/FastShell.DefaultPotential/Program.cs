// Makes the potential that ships, from exact energies at the paper's 770 training states:
//   dotnet run -c Release --project tools/FastShell.DefaultPotential -- src/FastShell.Simulation/Models/default-potential.json
using FastShell.Simulation;

if (args.Length != 1)
{
    Console.Error.WriteLine("Give the path of the file to write.");
    return 2;
}

double[] stiffnesses = [1, 10, 50, 100, 1000];
RunSettings[] states = [.. (
    from start in new[] { StartKind.Hexagonal, StartKind.Square }
    from step in Enumerable.Range(0, start == StartKind.Hexagonal ? 89 : 65)
    from betaK in stiffnesses
    select new RunSettings
    {
        System = new() { Start = start, Particles = 64, Density = (96 + step) / 40.0 },
        Model = new() { BetaK = betaK },
        Sweeps = new() { Equilibration = 2000, Production = 2500, SampleEvery = 2500 },
        Output = new() { TrajectoryEvery = 50 },
    }).Select((state, index) => state with { Seed = (ulong)index })];

DirectoryInfo scratch = Directory.CreateTempSubdirectory("fastshell-training");
string[] folders = [.. states.Select(state => Path.Combine(scratch.FullName, $"{state.Seed}"))];
Parallel.For(0, states.Length, index => Simulator.Run(states[index], new() { OutputDirectory = folders[index] }));
FitResult fit = Fitter.Fit(folders.SelectMany(folder => FrameFile.Read(Path.Combine(folder, "trajectory.xyz"))), new() { Terms = 18, PerFrame = 10 });
scratch.Delete(recursive: true);

fit.Potential.Save(args[0]);
Console.WriteLine($"{fit.Train.Rows} training and {fit.Test.Rows} test samples, on {fit.BackendDescription}");
foreach ((int index, FitStep step) in fit.Steps.Index())
{
    Console.WriteLine($"{index + 1,2} terms: test RMSE {step.TestRmse:0.00e0}");
}

return 0;
