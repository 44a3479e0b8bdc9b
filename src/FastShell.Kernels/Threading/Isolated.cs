namespace FastShell.Kernels.Threading;

/// <summary>A value that one thread writes all the time, on cache lines that no other object shares.</summary>
internal struct Isolated<T>
    where T : struct
{
#pragma warning disable CS0649 // The margins are never written.
    public Margin Before;
    public T Value;
    public Margin After;
#pragma warning restore CS0649

    /// <summary>Two lines, because processors fetch them in pairs.</summary>
    [InlineArray(128)]
    public struct Margin
    {
        private byte first;
    }
}
