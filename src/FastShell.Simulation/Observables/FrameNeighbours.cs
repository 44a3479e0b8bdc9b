using FastShell.Kernels.Neighbours;
using static System.FormattableString;

namespace FastShell.Simulation.Observables;

/// <summary>The neighbours in a user's frame. It refuses what no energy or angle is defined for.</summary>
internal sealed unsafe class FrameNeighbours
{
    /// <summary>Far above any physical case, and low enough that work that grows with its square stays short.</summary>
    public const int MostNeighbours = 2000;

    // Closer than this, the direction between two particles is mostly rounding.
    private const double Coincident = 1e-12;

    // Beyond this, a double no longer places a particle to 1e-7 σ.
    private const double FurthestCoordinate = 1e9;

    private readonly Frame frame;
    private readonly double[] x, y;
    private readonly CellList cells = new();

    public FrameNeighbours(Frame frame)
    {
        if (frame.Dimensions != 2 || frame.Positions.Any(position => Math.Abs(position.Z - frame.Positions[0].Z) > 1e-6))
        {
            throw new InputException($"{frame.Origin}: the frame is three-dimensional, and only two-dimensional frames can be analysed.");
        }

        this.frame = frame;
        x = [.. frame.Positions.Select(position => position.X)];
        y = [.. frame.Positions.Select(position => position.Y)];
        if (!x.Concat(y).All(coordinate => Math.Abs(coordinate) <= FurthestCoordinate))
        {
            throw new InputException(Invariant($"{frame.Origin}: every coordinate must be a number within {FurthestCoordinate:0e0} σ of the origin."));
        }

        Cell cell = frame.Cell;
        Plane = new PlaneCell(cell.A.X, cell.A.Y, cell.B.X, cell.B.Y, cell.PeriodicA, cell.PeriodicB);
        if (!double.IsNormal((cell.PeriodicA && cell.PeriodicB ? Plane : Plane.Reduced()).SignedArea))
        {
            throw new InputException($"{frame.Origin}: the cell has no area in the xy plane.");
        }

        Plane = Plane.Reduced();
    }

    public PlaneCell Plane { get; }

    public int Count => x.Length;

    /// <summary>No two particles, images aside, are further apart.</summary>
    public double Extent => Count == 0 ? 0 : double.Hypot(x.Max() - x.Min(), y.Max() - y.Min());

    /// <summary>Prepares for searches within <paramref name="radius"/>.</summary>
    public void Index(double radius)
    {
        if (!(Plane.ImagesWithin(radius) * Count <= Math.Max(1e6, 16.0 * Count)))
        {
            throw Crowded(radius, "the cell repeats too many times");
        }

        cells.Build(x, y, Plane, radius);
    }

    public void Gather(int particle, NeighbourList into)
    {
        cells.Gather(particle, cells.Reach, into);
        if (into.Count > MostNeighbours)
        {
            throw Crowded(cells.Reach, Invariant($"particle {particle + 1} has more than {MostNeighbours} neighbours"));
        }

        for (int j = 0; j < into.Count; j++)
        {
            if (into.Squared[j] < Coincident * Coincident)
            {
                throw new InputException(Invariant($"{frame.Origin}: particles {particle + 1} and {cells.ParticleOf(into, j) + 1} are in the same place."));
            }
        }
    }

    private InputException Crowded(double radius, string cause) =>
        new(Invariant($"{frame.Origin}: {cause} within {radius:G4} σ. If lengths are in other units, give the shell diameter with --sigma."));
}
