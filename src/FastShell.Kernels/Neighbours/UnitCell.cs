namespace FastShell.Kernels.Neighbours;

/// <summary>The vectors of a cell, each periodic or not. In a plane, c is the unit normal and does not repeat.</summary>
internal readonly record struct UnitCell(Direction A, Direction B, Direction C, bool PeriodicA, bool PeriodicB, bool PeriodicC, bool IsSolid)
{
    private static readonly Direction[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public double SignedVolume => A.Dot(B.Cross(C));

    /// <summary>Whether every direction that particles move in repeats.</summary>
    public bool IsClosed => PeriodicA && PeriodicB && (PeriodicC || !IsSolid);

    public static UnitCell Planar(double ax, double ay, double bx, double by, bool periodicA = true, bool periodicB = true) =>
        new(new(ax, ay, 0), new(bx, by, 0), Axes[2], periodicA, periodicB, PeriodicC: false, IsSolid: false);

    public static UnitCell Of(Box box) => new(box.Width * Axes[0], box.Height * Axes[1], (box.IsSolid ? box.Depth : 1) * Axes[2], true, true, box.IsSolid, box.IsSolid);

    /// <summary>The gradients of the three fractional coordinates. Each is as long as one over the cell's height that way.</summary>
    public (Direction A, Direction B, Direction C) Reciprocal() => (1 / SignedVolume * B.Cross(C), 1 / SignedVolume * C.Cross(A), 1 / SignedVolume * A.Cross(B));

    /// <summary>A squarer cell of the same lattice. The periodic vectors come first, and the others become unit normals.</summary>
    public UnitCell Reduced()
    {
        Span<Direction> vectors = stackalloc Direction[3];
        int periodic = 0;
        foreach ((Direction vector, bool repeats) in (ReadOnlySpan<(Direction, bool)>)[(A, PeriodicA), (B, PeriodicB), (C, PeriodicC)])
        {
            vectors[periodic] = vector;
            periodic += repeats ? 1 : 0;
        }

        while (Shorten(vectors[..periodic]))
        {
        }

        if (periodic == 0)
        {
            Axes.CopyTo(vectors);
        }
        else if (periodic == 1)
        {
            Direction a = vectors[0], across = !IsSolid || Math.Abs(a.Z) <= 0.7 * a.Length ? Axes[2] : Axes[0];
            vectors[1] = across.Cross(a).Normalised();
        }

        vectors[2] = periodic == 3 ? vectors[2] : IsSolid ? vectors[0].Cross(vectors[1]).Normalised() : Axes[2];
        return new(vectors[0], vectors[1], vectors[2], periodic > 0, periodic > 1, periodic > 2, IsSolid);
    }

    /// <summary>The mean number of copies of a particle that lie within <paramref name="reach"/> of the cell.</summary>
    public double ImagesWithin(double reach)
    {
        (Direction a, Direction b, Direction c) = Reciprocal();
        return (PeriodicA ? 1 + (2 * reach * a.Length) : 1) * (PeriodicB ? 1 + (2 * reach * b.Length) : 1) * (PeriodicC ? 1 + (2 * reach * c.Length) : 1);
    }

    /// <summary>
    /// One step of Lagrange's reduction, along another vector or along the sum or difference of two; false if there is none
    /// to take. The margin past ½ keeps a hexagonal cell from turning for ever.
    /// </summary>
    private static bool Shorten(Span<Direction> vectors)
    {
        for (int i = 0; i < vectors.Length && vectors.Length > 1; i++)
        {
            Direction next = vectors[(i + 1) % vectors.Length], last = vectors.Length > 2 ? vectors[(i + 2) % 3] : default;
            foreach (Direction other in (ReadOnlySpan<Direction>)[next, last, next + last, next - last])
            {
                if (vectors[i].Dot(other) / other.Dot(other) is var along && Math.Abs(along) > 0.51 && double.IsFinite(along))
                {
                    vectors[i] -= Math.Round(along) * other;
                    return true;
                }
            }
        }

        return false;
    }
}
