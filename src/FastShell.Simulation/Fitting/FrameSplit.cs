using FastShell.Kernels.Randomness;

namespace FastShell.Simulation.Fitting;

/// <summary>A frame, its place in the input, and its side of the split.</summary>
/// <param name="Frame">The particles.</param>
/// <param name="Index">Counted from 0 over all files.</param>
/// <param name="HeldOut">Whether it tests the fit rather than trains it.</param>
/// <param name="Plotted">Whether its rows may appear in the plot of predictions.</param>
internal readonly record struct SplitFrame(Frame Frame, long Index, bool HeldOut, bool Plotted);

/// <summary>Splits 80/20 by frame, because the particles of one frame are correlated. The count need not be known.</summary>
internal static class FrameSplit
{
    private const int Group = 5;

    public static IEnumerable<SplitFrame> Of(IEnumerable<Frame> frames, ulong seed)
    {
        long first = 0;
        foreach (Frame[] group in frames.Chunk(Group))
        {
            // A short last group holds out a frame only by chance, unless it is all there is.
            bool alone = first == 0 && group.Length == 1;
            uint word = new RandomStream(seed, first, Purpose.HeldOutFrame).Draw(0).A;
            int heldOut = alone ? -1 : RandomWords.Below(word, first == 0 ? group.Length : Group);
            for (int i = 0; i < group.Length; i++)
            {
                yield return new(group[i], first + i, i == heldOut, i == heldOut || alone);
            }

            first += group.Length;
        }
    }
}
