using System.CommandLine;
using System.Text.Json;
using FastShell.Simulation;
using FastShell.Simulation.Models;
using FastShell.Simulation.Observables;
using static System.FormattableString;

namespace FastShell.Driver;

internal static class EnergyCommand
{
    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string> file = Options.Frames("FILE");
        var kind = new Option<string>("--model")
        {
            Description = "The energy: a model's name, or the file of a fitted potential.",
            HelpName = "exact|points|pairwise|fitted|POTENTIAL.json",
            DefaultValueFactory = _ => "exact",
        };
        var command = new Command("energy", "Print the energy of each frame in a file, in units of K.") { file, kind };
        return common.Bind(command, [common.Sigma, common.Set], parsed =>
        {
            var defaults = new RunSettings { System = new(), Model = ModelNamed(parsed.GetRequiredValue(kind)) };
            RunSettings settings = ConfigurationFile.Override(defaults, parsed.GetValue(common.Set) ?? [], command.Name, "model.points", "model.orientations", "seed");
            ModelSettings model = SettingsValidator.Resolve(settings.Model);
            var energies = new FrameEnergies(dimensions => Model.Of(model, dimensions), settings.Seed ?? 0, parsed.GetValue(common.Isa));
            IEnumerable<double[]> frames = FrameFile.ReadAlike(parsed.GetRequiredValue(file), parsed.GetValue(common.Sigma), terminal.Warn).Select(energies.Of);
            if (parsed.GetValue(common.Json))
            {
                terminal.PrintJsonFrames(frames, WriteFrame);
            }
            else
            {
                terminal.PrintTable(frames.Select(Row).Prepend(["frame", "particles", "total", "mean"]));
            }
        });
    }

    private static ModelSettings ModelNamed(string name)
    {
        ModelKind[] kinds = [ModelKind.Exact, ModelKind.Points, ModelKind.Pairwise, ModelKind.Fitted];
        return Spelling.Find(name, kinds) is { } kind ? new() { Kind = kind }
            : File.Exists(name) || Path.HasExtension(name) ? new() { Kind = ModelKind.Fitted, Potential = Path.GetFullPath(name) }
            : throw new InputException($"--model must be one of {Spelling.List(kinds)}, or the file of a potential, not {InputFile.Quote(name)}.");
    }

    private static string[] Row(double[] energies, int index) =>
        [Invariant($"{index + 1}"), Invariant($"{energies.Length}"), Invariant($"{energies.Sum()}"), Invariant($"{energies.Average()}")];

    private static void WriteFrame(Utf8JsonWriter json, double[] energies)
    {
        json.WritePropertyName("total");
        json.WriteNumberOrNull(energies.Sum());
        json.WriteStartArray("energies");
        foreach (double energy in energies)
        {
            json.WriteNumberOrNull(energy);
        }

        json.WriteEndArray();
    }
}
