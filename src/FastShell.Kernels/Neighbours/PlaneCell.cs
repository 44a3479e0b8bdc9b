namespace FastShell.Kernels.Neighbours;

/// <summary>The vectors a and b of a two-dimensional cell, each periodic or not.</summary>
internal readonly record struct PlaneCell(double Ax, double Ay, double Bx, double By, bool PeriodicA = true, bool PeriodicB = true)
{
    public double SignedArea => (Ax * By) - (Ay * Bx);

    /// <summary>The distance between the two sides that a joins.</summary>
    public double HeightA => Math.Abs(SignedArea) / double.Hypot(Bx, By);

    public double HeightB => Math.Abs(SignedArea) / double.Hypot(Ax, Ay);

    public static PlaneCell Rectangle(double width, double height) => new(width, 0, 0, height);

    /// <summary>The squarest cell of the same lattice. A direction that does not repeat becomes a unit normal.</summary>
    public PlaneCell Reduced()
    {
        if (!PeriodicA)
        {
            return PeriodicB ? new PlaneCell(Bx, By, 0, 0, true, false).Reduced() : new(1, 0, 0, 1, false, false);
        }

        double length = double.Hypot(Ax, Ay);
        if (!PeriodicB)
        {
            return this with { Bx = -Ay / length, By = Ax / length };
        }

        // Lagrange's reduction. The margin past ½ keeps a hexagonal cell from turning for ever.
        double along = (Ax * Bx) + (Ay * By), alongA = along / (length * length), alongB = along / ((Bx * Bx) + (By * By));
        if (Math.Abs(alongA) > 0.51)
        {
            return (this with { Bx = Bx - (Math.Round(alongA) * Ax), By = By - (Math.Round(alongA) * Ay) }).Reduced();
        }

        return Math.Abs(alongB) > 0.51 ? (this with { Ax = Ax - (Math.Round(alongB) * Bx), Ay = Ay - (Math.Round(alongB) * By) }).Reduced() : this;
    }

    /// <summary>The mean number of copies of a particle that lie within <paramref name="reach"/> of the cell.</summary>
    public double ImagesWithin(double reach) => (PeriodicA ? 1 + (2 * reach / HeightA) : 1) * (PeriodicB ? 1 + (2 * reach / HeightB) : 1);
}
