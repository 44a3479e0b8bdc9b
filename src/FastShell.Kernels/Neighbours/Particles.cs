namespace FastShell.Kernels.Neighbours;

/// <summary>A periodic rectangle.</summary>
internal readonly record struct Box(double Width, double Height)
{
    /// <summary>The length of one fixed-point unit, as a share of a side.</summary>
    public const double Unit = 1.0 / (1L << 32);

    public double Area => Width * Height;

    public double ShortSide => Math.Min(Width, Height);

    /// <summary>The box as the single-precision kernels see it.</summary>
    public Box Rounded => new((float)Width, (float)Height);

    /// <summary>The nearest fixed-point fraction of a side, wrapped into it.</summary>
    public static uint ToFixed(double coordinate, double side)
    {
        double fraction = coordinate / side;
        return (uint)(long)Math.Round((fraction - Math.Floor(fraction)) / Unit);
    }
}

/// <summary>
/// The particles of a run. Coordinates are 32-bit fractions of the box: they wrap for free, their differences are
/// exact, and a box move touches none of them. The order follows space, not the ids.
/// </summary>
internal sealed class Particles(int count)
{
    public int Count => count;

    public LaneBuffer<uint> X { get; } = new(count);

    public LaneBuffer<uint> Y { get; } = new(count);

    public LaneBuffer<int> Id { get; } = new(count);

    public Box Box { get; set; }
}
