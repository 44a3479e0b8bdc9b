using FastShell.Kernels.Randomness;

namespace FastShell.Kernels.Neighbours;

/// <summary>
/// What kernels read of a <see cref="RowGrid"/>: plain data, valid until the grid is built again. Every particle within
/// reach of a point is in its window: <see cref="Span"/> bins, in its row and in the rows around.
/// </summary>
internal unsafe struct GridView
{
    public const int WindowRows = 3;

    public uint* X, Y;

    /// <summary>For each particle's slot, that of its ghost, or its own if it has none.</summary>
    public int* Ghosts;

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
}
