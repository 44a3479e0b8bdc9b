namespace FastShell.Kernels.Lanes;

/// <summary>
/// A pinned array that starts on a cache line and has padding behind it, so that kernels may load and store whole
/// vectors past its last entry. <see cref="Data"/> is valid only while the buffer itself is held.
/// </summary>
internal readonly unsafe struct LaneBuffer<T>
    where T : unmanaged
{
    /// <summary>Entries behind the last: two of the widest vectors.</summary>
    public const int Padding = 32;

    private const int CacheLine = 64;

    private readonly byte[] storage;

    public LaneBuffer(int length)
    {
        storage = GC.AllocateArray<byte>(checked(((length + Padding) * sizeof(T)) + CacheLine), pinned: true);
        Data = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    public T* Data { get; }

    public int Length { get; }

    public Span<T> Span => storage is null ? default : new(Data, Length);

    /// <summary>This buffer if it is long enough, else an empty one with room to spare.</summary>
    public LaneBuffer<T> AtLeast(int length) => storage is not null && length <= Length ? this : new(length + (length / 16) + 64);
}
