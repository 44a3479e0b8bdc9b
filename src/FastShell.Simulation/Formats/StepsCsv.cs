using static System.FormattableString;

namespace FastShell.Simulation;

/// <summary>Writes steps.csv. A parameter that a function lacks, and a test error that was not measured, are empty.</summary>
internal static class StepsCsv
{
    private const string Header = "terms,type,eta,shift,lambda,xi,r2,trainRmse,testRmse,formatVersion\n";

    public static string Of(IEnumerable<FitStep> steps) => Header + string.Concat(steps.Select(Row));

    private static string Row(FitStep step, int index)
    {
        var radial = step.Function as RadialFunction;
        var angular = step.Function as AngularFunction;
        return Invariant(
            $"{index + 1},{(radial is null ? "G3" : "G2")},{step.Function.Eta},{radial?.Shift},{angular?.Lambda},{angular?.Xi},{step.R2},{step.TrainRmse},{step.TestRmse},1\n");
    }
}
