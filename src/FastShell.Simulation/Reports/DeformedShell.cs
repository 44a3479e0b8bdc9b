using FastShell.Kernels.Neighbours;

namespace FastShell.Simulation.Reports;

/// <summary>
/// The shape of a shell: the unit ball, cut by the plane halfway to each neighbour. The shell's lengths are in σ/2 and
/// the neighbours' in σ, so a plane lies at its neighbour's distance.
/// </summary>
internal sealed class DeformedShell(IEnumerable<Direction> around)
{
    /// <summary>Those that are close enough to deform the shell.</summary>
    public Direction[] Neighbours { get; } = [.. around.Where(neighbour => neighbour.Dot(neighbour) < 1)];

    /// <summary>Whether any direction is pushed in by two neighbours.</summary>
    public bool HasManyBodyRegion => Neighbours.Any(one => Neighbours.Any(other => other != one
        && Math.Acos(Math.Clamp(one.Normalised().Dot(other.Normalised()), -1, 1)) < Math.Acos(Distance(one)) + Math.Acos(Distance(other))));

    public static double Distance(Direction neighbour) => Math.Sqrt(neighbour.Dot(neighbour));

    public double Radius(Direction direction) => 1 / Neighbours.Select(neighbour => Push(neighbour, direction)).Append(1).Max();

    /// <summary>The neighbours that would each push a direction in, the hardest first.</summary>
    public Direction[] Pushers(Direction direction) =>
        [.. Neighbours.Where(neighbour => Push(neighbour, direction) > 1).OrderByDescending(neighbour => Push(neighbour, direction))];

    /// <summary>The flat face towards a neighbour; empty if others hide it.</summary>
    public List<Direction> Face(Direction neighbour) => Neighbours.Where(other => other != neighbour)
        .Aggregate(Rim(neighbour), (face, other) => ConvexShapes.Clip(face, other, other.Dot(other)));

    /// <summary>The parts of a face that lie in the cone of another neighbour's disk. They may overlap.</summary>
    public IEnumerable<List<Direction>> ManyBodyParts(Direction neighbour)
    {
        List<Direction> face = Face(neighbour);
        return Neighbours.Where(other => other != neighbour)
            .Select(other => ConvexShapes.Sides(Rim(other)).Aggregate(face, (part, side) => ConvexShapes.Clip(part, side.To.Cross(side.From), 0)))
            .Where(part => part.Count >= 3);
    }

    private static double Push(Direction neighbour, Direction direction) => direction.Dot(neighbour) / neighbour.Dot(neighbour);

    private static List<Direction> Rim(Direction neighbour) => ConvexShapes.Circle(neighbour.Normalised(), Distance(neighbour));
}
