using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Points;

/// <summary>
/// Voronoi cells on the unit sphere. Each is cut out of the eight octants around its point, so that every piece is a
/// small convex polygon, even where the cell is a lune or a hemisphere.
/// </summary>
internal static class SphericalVoronoi
{
    /// <summary>The solid angle of each point's cell. The points must be distinct.</summary>
    public static double[] Areas(Direction[] points) => [.. points.Select(point => Pieces(point, points).Sum(Area))];

    private static List<List<Direction>> Pieces(Direction point, Direction[] points)
    {
        // A point further than twice the furthest corner cannot cut the cell, so a search that wide is enough.
        for (double reach = 3 * Math.Sqrt(4 * Math.PI / points.Length); ; reach *= 2)
        {
            double leastCosine = reach < Math.PI ? Math.Cos(reach) : -2;
            List<List<Direction>> pieces = [.. Octants(point)];
            foreach (Direction other in points)
            {
                if (other.Dot(point) >= leastCosine && other != point)
                {
                    pieces = CutAll(pieces, point - other);
                }
            }

            if (reach >= Math.PI || pieces.All(piece => piece.All(corner => corner.Dot(point) > Math.Cos(reach / 2))))
            {
                return pieces;
            }
        }
    }

    private static IEnumerable<List<Direction>> Octants(Direction pole)
    {
        Direction east = pole.Cross(Math.Abs(pole.X) < 0.7 ? new(1, 0, 0) : new(0, 1, 0)).Normalised(), north = pole.Cross(east);
        return Enumerable.Range(0, 8).Select(signs => new List<Direction> { Signed(pole, signs & 1), Signed(east, signs & 2), Signed(north, signs & 4) });

        static Direction Signed(Direction axis, int negative) => negative == 0 ? axis : -1 * axis;
    }

    private static List<List<Direction>> CutAll(List<List<Direction>> pieces, Direction inward) =>
        [.. pieces.Select(piece => Cut(piece, inward)).Where(piece => piece.Count >= 3)];

    private static List<Direction> Cut(List<Direction> polygon, Direction inward)
    {
        List<Direction> kept = [];
        Direction from = polygon[^1];
        foreach (Direction to in polygon)
        {
            double before = from.Dot(inward), after = to.Dot(inward);
            if ((before < 0) != (after < 0))
            {
                kept.Add(((Math.Abs(after) * from) + (Math.Abs(before) * to)).Normalised());
            }

            if (after >= 0)
            {
                kept.Add(to);
            }

            from = to;
        }

        return kept;
    }

    /// <summary>A fan of triangles, each with tan(Ω/2) = |a · b × c| / (1 + a·b + b·c + c·a).</summary>
    private static double Area(List<Direction> polygon) => Enumerable.Range(2, polygon.Count - 2).Sum(k =>
    {
        Direction a = polygon[0], b = polygon[k - 1], c = polygon[k];
        return 2 * Math.Atan2(Math.Abs(a.Dot((b - a).Cross(c - a))), 1 + a.Dot(b) + b.Dot(c) + c.Dot(a));
    });
}
