using System.CommandLine;
using System.Text.Json;
using FastShell.Simulation;
using FastShell.Simulation.Observables;
using static System.FormattableString;

namespace FastShell.Driver;

internal static class DescribeCommand
{
    public static Command Create(CommonOptions common, Terminal terminal)
    {
        Argument<string> file = Options.Frames("FILE");
        var functions = new PoolOptions();
        var command = new Command("describe", "Print the symmetry functions of each particle in a file.") { file, functions.File, functions.Cutoff };
        return common.Bind(command, [common.Sigma], parsed =>
        {
            Pool pool = functions.Read(parsed);
            var describer = new FrameDescriber(pool, Machine.Kernel(parsed.GetValue(common.Isa)));
            IEnumerable<double[][]> frames = FrameFile.ReadAlike(parsed.GetRequiredValue(file), parsed.GetValue(common.Sigma), terminal.Warn).Select(describer.Describe);
            if (parsed.GetValue(common.Json))
            {
                terminal.PrintJsonObject(json => Write(json, pool, frames));
            }
            else
            {
                PrintRows(terminal.Out, pool, frames);
            }
        });
    }

    /// <summary>Tabs rather than aligned columns, so that a long trajectory streams.</summary>
    private static void PrintRows(TextWriter output, Pool pool, IEnumerable<double[][]> frames)
    {
        foreach ((int frame, double[][] rows) in frames.Index())
        {
            if (frame == 0)
            {
                output.WriteLine($"frame\tparticle\t{string.Join('\t', pool.Functions.Select(FunctionLabel.Of))}");
            }

            foreach ((int particle, double[] row) in rows.Index())
            {
                output.WriteLine(Invariant($"{frame + 1}\t{particle + 1}\t{string.Join('\t', row.Select(value => Invariant($"{value}")))}"));
            }
        }
    }

    private static void Write(Utf8JsonWriter json, Pool pool, IEnumerable<double[][]> frames)
    {
        json.WriteNumber("cutoff", pool.Cutoff);
        PotentialJson.WriteFunctions(json, "functions", pool.Functions);
        json.WriteStartArray("frames");
        foreach (double[][] rows in frames)
        {
            json.WriteStartObject();
            json.WriteRows("values", rows);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
