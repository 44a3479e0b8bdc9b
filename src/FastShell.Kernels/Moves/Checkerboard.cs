using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>A block of a grid's rows and bins, the ends excluded. While it is swept, no particle may leave it.</summary>
internal readonly record struct Domain(int FirstRow, int EndRow, int FirstBin, int EndBin)
{
    [MethodImpl(AggressiveInlining)]
    public bool Holds(in GridView grid, uint x, uint y) =>
        ((uint)(grid.RowOf(y) - FirstRow) < (uint)(EndRow - FirstRow)) & ((uint)(grid.BinOf(x) - FirstBin) < (uint)(EndBin - FirstBin));
}

/// <summary>
/// Divides a grid into domains of four colours. Those of one colour lie at least the grid's reach apart, which covers the
/// range from both ends of a move, so they can be swept at the same time. The layout depends on the grid alone, never on
/// the threads.
/// </summary>
internal readonly struct Checkerboard
{
    /// <summary>A smaller system is one domain: its sweep is too short to share.</summary>
    public const int SmallestDivided = 4096;

    public const int Colours = 4;

    private readonly int rows, bins, across, up;

    public Checkerboard(in GridView grid, int particles, Box box)
    {
        // Small enough to stay in cache and to give each thread several; large enough that few moves meet a wall.
        double side = Math.Clamp(Math.Sqrt(particles) / 32, 15, 64) * Math.Sqrt(box.Area / particles);
        (rows, bins) = (grid.Rows, grid.Bins);
        across = particles < SmallestDivided ? 1 : OneOrEven(Math.Min(box.Width / side, bins / grid.Span));
        up = particles < SmallestDivided ? 1 : OneOrEven(Math.Min(box.Height / side, rows));
    }

    public int Count => across * up;

    public Domain this[int index] => new(Edge(index / across, up, rows), Edge((index / across) + 1, up, rows), Edge(index % across, across, bins), Edge((index % across) + 1, across, bins));

    public int CountOf(int colour) => Alternate(across, colour & 1) * Alternate(up, colour >> 1);

    /// <summary>The index of the k-th domain of a colour. They go up the columns, because threads in the same rows would share cache lines.</summary>
    public int IndexOf(int colour, int k)
    {
        (int column, int row) = Math.DivRem(k, Alternate(up, colour >> 1));
        return (((2 * row) + (colour >> 1)) * across) + (2 * column) + (colour & 1);
    }

    // An odd number would put two domains of one colour side by side across the periodic boundary.
    private static int OneOrEven(double most) => Math.Max(1, (int)most & ~1);

    private static int Alternate(int count, int parity) => (count + 1 - parity) / 2;

    private static int Edge(int part, int parts, int length) => (int)((long)part * length / parts);
}
