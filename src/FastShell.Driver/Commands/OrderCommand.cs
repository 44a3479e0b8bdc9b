using System.CommandLine;
using System.Text.Json;
using FastShell.Simulation;
using static System.FormattableString;

namespace FastShell.Driver;

internal static class OrderCommand
{
    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string> file = Options.Frames("FILE");
        Option<int> symmetry = Options.Count("--m", "The symmetry: 6 is hexagonal, 4 square.", 6);
        var command = new Command("order", "Print the bond order of each frame in a file.") { file, symmetry };
        return common.Bind(command, [common.Sigma], parsed =>
        {
            int m = parsed.GetValue(symmetry);
            IEnumerable<BondOrderResult> frames = FrameFile.ReadAlike(parsed.GetRequiredValue(file), parsed.GetValue(common.Sigma), terminal.Warn)
                .Select(frame => Measure(frame, m, terminal));
            if (parsed.GetValue(common.Json))
            {
                terminal.PrintJsonFrames(frames, WriteFrame);
            }
            else
            {
                terminal.PrintTable(frames.Select(Row).Prepend(["frame", Invariant($"chi{m}")]));
            }
        });
    }

    private static BondOrderResult Measure(Frame frame, int m, Terminal terminal)
    {
        BondOrderResult order = Analysis.BondOrder(frame, m);
        if (order.Excluded > 0)
        {
            terminal.Warn(Invariant($"{frame.Origin}: {order.Excluded} of {frame.Positions.Count} particles have no complete shell of neighbours and were excluded."));
        }

        return order;
    }

    private static string[] Row(BondOrderResult order, int index) => [Invariant($"{index + 1}"), Invariant($"{order.Chi}")];

    private static void WriteFrame(Utf8JsonWriter json, BondOrderResult order)
    {
        json.WritePropertyName("chi");
        json.WriteNumberOrNull(order.Chi);
        json.WriteNumber("excluded", order.Excluded);
    }
}
