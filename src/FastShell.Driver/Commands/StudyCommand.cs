using System.CommandLine;
using FastShell.Simulation;
using FastShell.Simulation.Studies;
using static System.FormattableString;

namespace FastShell.Driver;

internal static class StudyCommand
{
    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string> configuration = Options.File("CONFIG", "The configuration, a JSON file with vary.");
        Option<bool> resumeOption = Options.Flag("--resume", "Skip the finished runs, and go on with the rest.");
        Option<string> shardOption = Options.Word("--shard", "Do only the K-th of M parts; the parts share one folder.", "K/M", "K/M, such as 2/8");
        Option<bool> slurmOption = Options.Flag("--slurm", "Run nothing, but write a Slurm job array that does.");
        var command = new Command("study", "Run every combination in vary, and gather a table and plots.") { configuration, resumeOption, shardOption, slurmOption };
        return common.Bind(command, [common.Set, common.Out, common.Force, common.Sigma], parsed =>
        {
            string path = parsed.GetRequiredValue(configuration), name = Path.GetFileNameWithoutExtension(path);
            Shard? shard = parsed.GetValue(shardOption) is { } text ? Shard.Parse(text) : null;
            bool force = parsed.GetValue(common.Force), resume = parsed.GetValue(resumeOption), slurm = parsed.GetValue(slurmOption), json = parsed.GetValue(common.Json);
            if (slurm && shard is not null)
            {
                throw new InputException("--shard has no effect with --slurm, whose tasks are the shards. Set their number with slurm.tasks.");
            }

            var study = Study.Load(path, parsed.GetValue(common.Set));
            if (CommonOptions.IsGiven(parsed, common.Sigma) && !study.StartsFromFile)
            {
                throw new InputException($"--sigma has no effect on {path}, whose system.start is not 'file'.");
            }

            using var interruption = new Interruption();
            var options = new StudyOptions
            {
                // A shard joins the latest folder, where the others are.
                OutputDirectory = parsed.GetValue(common.Out) ?? DefaultFolder.Of(DefaultFolder.Parent, name, force, resume || shard is not null),
                Force = force,
                Resume = resume,
                Shard = shard ?? Shard.Whole,
                Cancellation = interruption.Token,
                InstructionSet = parsed.GetValue(common.Isa),
                Threads = parsed.GetValue(common.Threads),
                Sigma = parsed.GetValue(common.Sigma),
            };
            if (slurm)
            {
                SlurmJob job = study.WriteSlurmScript(options, Launcher.Words, CommonOptions.IsGiven(parsed, common.Threads) ? options.Threads : null);
                StudyOutput.Print(terminal, job, json);
                return;
            }

            StudyResult Simulate(IProgress<StudyProgress> progress) => study.Run(options with { Progress = progress });
            StudyResult result = terminal.Interactive
                ? ProgressBar.Show(terminal.Error, name, Simulate)
                : Simulate(new ProgressLog(terminal.Error, TimeProvider.System));
            StudyOutput.Print(terminal, result, json);
            if (result.Runs.Count(run => run.Error is not null) is > 0 and int failed)
            {
                throw new InvalidOperationException(Invariant($"{failed} of {result.Runs.Count} runs failed. {result.Table} gives the causes."));
            }
        });
    }
}
