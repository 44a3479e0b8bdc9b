using System.Text.Json;
using FastShell.Simulation;
using static System.FormattableString;

namespace FastShell.Driver;

/// <summary>Prints a fit, for people or as JSON.</summary>
internal static class FitOutput
{
    private const int MostNamed = 4;

    public static void Print(Terminal terminal, FitResult fit, ulong seed, string folder, bool json)
    {
        if (json)
        {
            terminal.PrintJsonObject(writer => Write(writer, fit, seed));
            terminal.Error.WriteLine($"results: {folder}");
        }
        else
        {
            terminal.PrintTable(fit.Steps.Select(Row).Prepend(["terms", "function", "R2", "train RMSE", "test RMSE"]));
            terminal.Out.WriteLine();
            terminal.PrintTable(
            [
                ["train", Size(fit.Train)],
                ["test", Size(fit.Test)],
                ["skipped as constant", Names(fit.Constant)],
                ["skipped as dependent", Names(fit.Dependent)],
                ["backend", $"{Spelling.Of(fit.Backend)}: {fit.BackendDescription}"],
                ["seed", Invariant($"{seed}")],
                ["results", folder],
            ]);
        }

        foreach (string warning in fit.Warnings)
        {
            terminal.Warn(warning);
        }
    }

    private static string[] Row(FitStep step, int index) =>
    [
        Invariant($"{index + 1}"),
        FunctionLabel.Of(step.Function),
        Invariant($"{step.R2:F8}"),
        Invariant($"{step.TrainRmse:0.000e+00}"),
        step.TestRmse is { } error ? Invariant($"{error:0.000e+00}") : "-",
    ];

    private static string Size(SampleCount count) => Invariant($"{count.Rows} particles from {count.Frames} {(count.Frames == 1 ? "frame" : "frames")}");

    private static string Names(IReadOnlyList<SymmetryFunction> functions) => functions.Count == 0
        ? "none"
        : string.Join(' ', functions.Take(MostNamed).Select(FunctionLabel.Of))
            + (functions.Count > MostNamed ? Invariant($" and {functions.Count - MostNamed} more, which --json lists") : "");

    private static void Write(Utf8JsonWriter json, FitResult fit, ulong seed)
    {
        json.WriteString("backend", Spelling.Of(fit.Backend));
        json.WriteString("backendDescription", fit.BackendDescription);
        json.WriteNumber("seed", seed);
        WriteCount(json, "train", fit.Train);
        WriteCount(json, "test", fit.Test);
        json.WriteStartArray("steps");
        foreach (FitStep step in fit.Steps)
        {
            json.WriteStartObject();
            json.WritePropertyName("function");
            PotentialJson.WriteFunction(json, step.Function);
            json.WriteNumber("r2", step.R2);
            json.WriteNumber("trainRmse", step.TrainRmse);
            json.WritePropertyName("testRmse");
            json.WriteNumberOrNull(step.TestRmse ?? double.NaN);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        PotentialJson.WriteFunctions(json, "constant", fit.Constant);
        PotentialJson.WriteFunctions(json, "dependent", fit.Dependent);
        json.WriteStartArray("warnings");
        foreach (string warning in fit.Warnings)
        {
            json.WriteStringValue(warning);
        }

        json.WriteEndArray();
    }

    private static void WriteCount(Utf8JsonWriter json, string key, SampleCount count)
    {
        json.WriteStartObject(key);
        json.WriteNumber("frames", count.Frames);
        json.WriteNumber("rows", count.Rows);
        json.WriteEndObject();
    }
}
