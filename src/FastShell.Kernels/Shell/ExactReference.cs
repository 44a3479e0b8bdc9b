using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Shell;

/// <summary>The exact shell energy in a plane, in plain double precision, written as docs/model.md derives it. Good to 1e-15.</summary>
internal static unsafe class ExactReference
{
    /// <summary>uᵢ = (1/32) Σ over faces [G(a, hi) − G(a, lo)]. No neighbour may be at distance zero.</summary>
    public static double Energy(NeighbourList near)
    {
        double sum = 0;
        for (int j = 0; j < near.Count; j++)
        {
            if (near.Squared[j] >= 1)
            {
                continue;
            }

            double a = Math.Sqrt(near.Squared[j]), hi = Math.Sqrt(1 - near.Squared[j]), lo = -hi;
            for (int k = 0; k < near.Count && lo < hi; k++)
            {
                // Neighbour k leaves t · slope ≤ room. Differences make both exactly zero for k = j.
                double ex = near.X[k] - near.X[j], ey = near.Y[k] - near.Y[j];
                double slope = ((near.X[j] * ey) - (near.Y[j] * ex)) / a, room = (near.X[k] * ex) + (near.Y[k] * ey);
                if (slope > 0)
                {
                    hi = Math.Min(hi, room / slope);
                }
                else if (slope < 0)
                {
                    lo = Math.Max(lo, room / slope);
                }
                else if (room < 0)
                {
                    hi = lo;
                }
            }

            sum += lo < hi ? FaceEnd(a, hi) - FaceEnd(a, lo) : 0;
        }

        return sum / 32;
    }

    /// <summary>G(a, t) = 2a [q(a) atan2(t, z₀) − t ∫₀^z₀ (q(s) − q(a)) / (t² + z²) dz], with s² = a² + t² + z².</summary>
    public static double FaceEnd(double a, double t)
    {
        double z0 = Math.Sqrt(Math.Max(0, 1 - (a * a) - (t * t)));
        return 2 * a * ((Q(a) * Math.Atan2(t, z0)) - (t * Integral(a, t, z0)));
    }

    /// <summary>∫₀^z₀ (q(s) − q(a)) / (t² + z²) dz, for z₀ ≥ 0.</summary>
    public static double Integral(double a, double t, double z0)
    {
        // The integrand is singular at z = ±i√(a² + t²). A first panel 1.3 times that long converges to rounding, and
        // most faces need no more; closer pairs add panels that double in length.
        double edge = Math.Min(z0, 1.3 * double.Hypot(a, t)), qa = Q(a), integral = 0;
        foreach ((double node, double weight) in GaussLegendre.HalfRule)
        {
            integral += edge * weight * Integrand(a, qa, t, edge * node);
        }

        while (edge < z0)
        {
            double next = Math.Min(z0, 2 * edge), middle = (edge + next) / 2, half = (next - edge) / 2;
            foreach ((double node, double weight) in GaussLegendre.HalfRule)
            {
                integral += half * weight * (Integrand(a, qa, t, middle - (half * node)) + Integrand(a, qa, t, middle + (half * node)));
            }

            edge = next;
        }

        return integral;
    }

    public static double Q(double s) => (1 / s) - s + (2 * Math.Log(s));

    private static double Integrand(double a, double qa, double t, double z)
    {
        double inPlane = (t * t) + (z * z);
        return inPlane > 0 ? (Q(Math.Sqrt((a * a) + inPlane)) - qa) / inPlane : 0;
    }
}
