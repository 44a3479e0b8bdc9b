using FastShell.Kernels.Neighbours;
using static System.FormattableString;

namespace FastShell.Simulation.Starts;

/// <summary>Checks that a run can start from a frame of the user's.</summary>
internal static class FileStart
{
    // Programs that store a cell as lengths and angles leave rounding errors off the diagonal.
    private const double TiltTolerance = 1e-9;

    /// <summary>The frame's particles in a <see cref="Cell.Rectangle"/>. Positions are not wrapped.</summary>
    public static Frame From(Frame frame, double core)
    {
        if (frame.Positions.Count == 0)
        {
            throw Refuse(frame, "there are no particles.");
        }

        if (frame.Dimensions != 2)
        {
            throw Refuse(frame, "the frame is three-dimensional, but a start must lie in the xy plane.");
        }

        (double width, double height) = Sides(frame);
        for (int i = 0; i < frame.Positions.Count; i++)
        {
            if (!double.IsFinite(frame.Positions[i].X + frame.Positions[i].Y))
            {
                throw Refuse(frame, Invariant($"the position of particle {i + 1} (counting from 1) is not finite."));
            }
        }

        if (core > 0)
        {
            RefuseOverlaps(frame, width, height, core);
        }

        return new Frame { Cell = Cell.Rectangle(width, height), Positions = frame.Positions, Origin = frame.Origin };
    }

    private static (double Width, double Height) Sides(Frame frame)
    {
        if (!frame.Cell.PeriodicA || !frame.Cell.PeriodicB)
        {
            throw Refuse(frame, "the cell must be periodic in both x and y.");
        }

        // Neither the order nor the signs of the cell vectors change the periodic system.
        (Vector3D a, Vector3D b) = (frame.Cell.A, frame.Cell.B);
        (Vector3D alongX, Vector3D alongY) = Math.Abs(a.X) >= Math.Abs(a.Y) ? (a, b) : (b, a);
        (double width, double height) = (Math.Abs(alongX.X), Math.Abs(alongY.Y));
        string vectors = Invariant($"Its vectors are ({a.X}, {a.Y}, {a.Z}) and ({b.X}, {b.Y}, {b.Z}).");
        if (!(double.Hypot(alongX.Y, alongX.Z) <= TiltTolerance * width && double.Hypot(alongY.X, alongY.Z) <= TiltTolerance * height))
        {
            throw Refuse(frame, $"the cell is tilted, but a start needs a rectangle with sides along x and y. {vectors}");
        }

        return double.IsNormal(width * height) ? (width, height) : throw Refuse(frame, $"the cell's area is zero or infinite. {vectors}");
    }

    private static void RefuseOverlaps(Frame frame, double width, double height, double core)
    {
        double closestAllowed = core * (1 - StartFrame.TouchingTolerance);
        if (Math.Min(width, height) < closestAllowed)
        {
            throw Refuse(frame, Invariant($"the cell, {width:G7} by {height:G7}, is narrower than the core diameter {core}, so cores overlap their own images."));
        }

        var cells = new CellList();
        cells.Build([.. frame.Positions.Select(p => p.X)], [.. frame.Positions.Select(p => p.Y)], PlaneCell.Rectangle(width, height), closestAllowed);
        var near = new NeighbourList();
        for (int i = 0; i < cells.Count; i++)
        {
            cells.Gather(i, closestAllowed, near);
            if (near.Count > 0)
            {
                throw Refuse(
                    frame,
                    Invariant($"the cores of particles {i + 1} and {cells.ParticleOf(near, 0) + 1} (counting from 1) overlap: ")
                    + Invariant($"they are {FirstDistance(near):G7} apart, and the core diameter is {core}."));
            }
        }
    }

    private static unsafe double FirstDistance(NeighbourList near) => Math.Sqrt(near.Squared[0]);

    private static InputException Refuse(Frame frame, string cause) => new($"system.file: {frame.Origin}: {cause}");
}
