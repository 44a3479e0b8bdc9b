using FastShell.Kernels.Randomness;

namespace FastShell.Kernels.Neighbours;

/// <summary>The runs of slots, one in each of three rows, that hold every particle within reach of a point.</summary>
internal unsafe struct Window
{
    public const int Rows = 3;

    public fixed int Start[Rows];
    public fixed int Length[Rows];

    public readonly int Candidates => Length[0] + Length[1] + Length[2];
}

/// <summary>What kernels read of a <see cref="RowGrid"/>: plain data, valid until the grid is built again.</summary>
internal unsafe struct GridView
{
    public uint* X, Y;

    /// <summary>The first slot of each bin. A row has <see cref="Bins"/> bins, <see cref="Span"/> ghost bins and an end mark.</summary>
    public int* BinStarts;

    /// <summary>For each row, where it and the two beside it begin in <see cref="BinStarts"/>. A box with fewer rows lists an empty one.</summary>
    public int* RowsAround;

    public int Rows, Bins, Span;

    /// <summary>Where the first bin of the first row begins.</summary>
    public uint OriginX, OriginY;

    /// <summary>The reach along x, in fixed-point units.</summary>
    public uint ReachX;

    /// <summary>The length of a fixed-point unit.</summary>
    public float UnitX, UnitY;

    public readonly int RowStride => Bins + Span + 1;

    public readonly GridView In(Box box) => this with { UnitX = (float)(box.Width * Box.Unit), UnitY = (float)(box.Height * Box.Unit) };

    [MethodImpl(AggressiveInlining)]
    public readonly int RowOf(uint y) => RandomWords.Below(y - OriginY, Rows);

    [MethodImpl(AggressiveInlining)]
    public readonly int BinOf(uint x) => RandomWords.Below(x - OriginX, Bins);

    /// <summary>The slot of a particle's ghost, or its own if it has none. It must not have moved since the grid was built.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly int GhostOf(int slot)
    {
        int* row = BinStarts + (RowOf(Y[slot]) * RowStride);
        return slot + ((row[Bins] - row[0]) & ((slot - row[Span]) >> 31));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void FindWindow(uint x, uint y, Window* window)
    {
        int* rows = RowsAround + (Window.Rows * RowOf(y));
        int* bins = BinStarts + BinOf(x - ReachX);
        int* below = bins + rows[0], level = bins + rows[1], above = bins + rows[2];
        window->Length[0] = below[Span] - (window->Start[0] = *below);
        window->Length[1] = level[Span] - (window->Start[1] = *level);
        window->Length[2] = above[Span] - (window->Start[2] = *above);
    }
}
