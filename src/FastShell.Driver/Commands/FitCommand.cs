using System.CommandLine;
using FastShell.Simulation;
using FastShell.Simulation.Fitting;

namespace FastShell.Driver;

internal static class FitCommand
{
    private enum Target
    {
        Energies,
    }

    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string[]> files = Options.Files("FILE", "Frames with per-particle energies.");
        var functions = new PoolOptions();
        Option<int> terms = Options.Count("--terms", "How many functions to choose; by default, until R² stops growing.");
        Option<Target> target = Options.Choice("--target", "What to fit.", Enum.GetValues<Target>());
        Option<LapackBackend> backend = Options.Choice("--backend", "The library for QR; by default the first that loads.", Enum.GetValues<LapackBackend>());
        Option<int> perFrame = Options.Count("--per-frame", "The most particles to take from a frame, at random; by default all.");
        Option<string> energyKey = Options.Word("--energy-key", "The column of the energies; by default energies or local_energy.", "NAME", "a column name");
        var command = new Command("fit", "Fit a potential to per-particle energies.") { files, terms, functions.File, functions.Cutoff, target, backend, perFrame, energyKey };
        return common.Bind(command, [common.Set, common.Out, common.Force, common.Sigma], parsed =>
        {
            bool force = parsed.GetValue(common.Force);
            string folder = parsed.GetValue(common.Out) ?? DefaultFolder.Of(DefaultFolder.Parent, command.Name, force);
            var options = new FitOptions
            {
                Pool = functions.Read(parsed),
                Terms = CommonOptions.IsGiven(parsed, terms) ? parsed.GetValue(terms) : null,
                PerFrame = CommonOptions.IsGiven(parsed, perFrame) ? parsed.GetValue(perFrame) : null,
                Seed = ConfigurationFile.Override(new() { System = new(), Model = new() }, parsed.GetValue(common.Set) ?? [], command.Name, "seed").Seed ?? 0,
                Backend = parsed.GetValue(backend),
                InstructionSet = parsed.GetValue(common.Isa),
                Threads = parsed.GetValue(common.Threads),
                OutputDirectory = folder,
                Force = force,
            };
            string[] paths = parsed.GetRequiredValue(files);
            CheckFiles(paths, parsed.GetValue(functions.File), folder);

            IEnumerable<Frame> frames = paths.SelectMany(path => FrameFile.Read(path, parsed.GetValue(common.Sigma), terminal.Warn, parsed.GetValue(energyKey)));
            string source = paths.Length <= 3 ? string.Join(", ", paths) : FormattableString.Invariant($"{paths[0]} and {paths.Length - 1} other files");
            FitOutput.Print(terminal, Fitter.Fit(frames, options, source), options.Seed, folder, parsed.GetValue(common.Json));
        });
    }

    /// <summary>Finds a wrong name before the files ahead of it are read.</summary>
    private static void CheckFiles(string[] paths, string? pool, string folder)
    {
        HashSet<string> seen = [];
        foreach (string path in paths)
        {
            // Opening names the cause. A file that exists is left alone, since a pipe can be opened only once.
            if (!File.Exists(path))
            {
                InputFile.OpenUnread(path).Dispose();
            }

            if (!seen.Add(Path.GetFullPath(path)))
            {
                throw new InputException($"{path} is given twice, which would put the same frames among the training and the test data.");
            }
        }

        if (pool is not null && Path.GetFullPath(pool) == Path.GetFullPath(Path.Combine(folder, FitFolder.PotentialName)))
        {
            throw new InputException($"--pool {pool} is one of the results that this fit would replace. Choose another folder with --out.");
        }
    }
}
