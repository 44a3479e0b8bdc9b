using static System.FormattableString;

namespace FastShell.Simulation.Fitting;

/// <summary>The energies that a fit aims at. It refuses frames that cannot train a potential of one species.</summary>
internal static class EnergyLabels
{
    // Squares of larger values, summed over the rows, would overflow.
    private const double Greatest = 1e100;

    public static IReadOnlyList<double> Of(SplitFrame source)
    {
        Frame frame = source.Frame;
        if (frame.Species is [var first, ..] && frame.Species.FirstOrDefault(name => name != first) is { } second)
        {
            throw Fault(source, $"the frame holds several species ({InputFile.Quote(first)} and {InputFile.Quote(second)}), but a potential describes one.");
        }

        IReadOnlyList<double> energies = frame.Energies ?? throw Fault(source, Absence(frame.Contents));
        return energies.Count == frame.Positions.Count ? energies : throw Fault(source, Invariant($"there are {energies.Count} energies for {frame.Positions.Count} particles."));
    }

    public static double Checked(double energy, SplitFrame source, int particle) => Math.Abs(energy) <= Greatest
        ? energy
        : throw Fault(source, Invariant($"the energy of particle {particle + 1} must be a number within ±{Greatest:0e0}, not {energy}."));

    private static string Absence(FrameContents? contents) => contents is null
        ? "there are no per-particle energies."
        : $"there are no per-particle energies in a column {string.Join(" or ", contents.EnergyNames.Select(name => InputFile.Quote(name)))}. "
            + $"The columns are {List(contents.Columns)}; the keys are {List(contents.Keys)}. Name another column with --energy-key.";

    private static string List(IReadOnlyList<string> names) => names.Count == 0 ? "none" : string.Join(", ", names.Select(name => InputFile.Quote(name)));

    private static InputException Fault(SplitFrame source, string cause) =>
        new($"{(source.Frame.Contents is null ? Invariant($"frame {source.Index + 1}") : source.Frame.Origin)}: {cause}");
}
