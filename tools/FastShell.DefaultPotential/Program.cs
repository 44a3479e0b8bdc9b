// Makes the potential that ships, from exact energies at the paper's 770 training states:
//   dotnet run -c Release --project tools/FastShell.DefaultPotential -- src/FastShell.Simulation/Models/default-potential.json
using FastShell.Simulation;
using FastShell.Simulation.Paper;

if (args.Length != 1)
{
    Console.Error.WriteLine("Give the path of the file to write.");
    return 2;
}

RunSettings[] states = [.. TrainingStates.All.Select((state, index) => state with
{
    Sweeps = new() { Equilibration = 2000, Production = 2500, SampleEvery = 2500 },
    Output = new() { TrajectoryEvery = 50 },
    Seed = (ulong)index,
})];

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
