using System.Runtime.InteropServices;

namespace FastShell.Linalg;

/// <summary>Zeroed doubles that start on a cache line. Native kernels round differently at different alignments.</summary>
internal readonly struct AlignedBuffer
{
    public const int DoublesPerLine = 8;

    private readonly double[] storage;
    private readonly int start;

    public AlignedBuffer(int length)
    {
        storage = GC.AllocateArray<double>(length + DoublesPerLine, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(double) & (DoublesPerLine - 1));
    }

    public Span<double> Span => storage.AsSpan(start, storage.Length - DoublesPerLine);
}
