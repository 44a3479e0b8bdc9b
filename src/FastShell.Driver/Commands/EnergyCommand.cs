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
        Option<ModelKind> kind = Options.Choice("--model", "The energy.", [ModelKind.Exact]);
        var command = new Command("energy", "Print the energy of each frame in a file, in units of K.") { file, kind };
        return common.Bind(command, [common.Sigma], parsed =>
        {
            var model = new ModelSettings { Kind = parsed.GetValue(kind) };
            IEnumerable<double[]> frames = FrameFile.Read(parsed.GetRequiredValue(file), parsed.GetValue(common.Sigma), terminal.Warn)
                .Select(frame => Analysis.Energies(frame, model));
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
