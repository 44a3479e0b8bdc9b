using System.CommandLine;
using System.Text.Json;
using FastShell.Simulation;
using static System.FormattableString;

namespace FastShell.Driver;

internal static class EnergyCommand
{
    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string> file = Options.File("FILE", "The frames, in extended XYZ.");
        Option<ModelKind> kind = Options.Choice("--model", "The energy.", [ModelKind.Exact, ModelKind.Points, ModelKind.Pairwise]);
        var command = new Command("energy", "Print the energy of each frame in a file, in units of K.") { file, kind };
        return common.Bind(command, [common.Sigma, common.Set], parsed =>
        {
            var defaults = new RunSettings { System = new(), Model = new() { Kind = parsed.GetValue(kind) } };
            RunSettings settings = ConfigurationFile.Override(defaults, parsed.GetValue(common.Set) ?? [], command.Name, "model.points", "model.orientations", "seed");
            ModelSettings model = SettingsValidator.Resolve(settings.Model);

            // Each frame gets orientations of its own, which no frame of a nearby seed shares.
            IEnumerable<double[]> frames = FrameFile.Read(parsed.GetRequiredValue(file), parsed.GetValue(common.Sigma), terminal.Warn)
                .Select((frame, index) => Analysis.Energies(frame, model, (settings.Seed ?? 0) + ((ulong)index << 32), parsed.GetValue(common.Isa)));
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
