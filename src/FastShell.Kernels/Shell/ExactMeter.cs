using System.Numerics;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Shell;

/// <summary>
/// The exact energy and its virial by quadrature, one face in each lane, good to 1e-13 for a ≥ ½. Scaling leaves a
/// face's solid angle as it is, so the virial is the energy's formula with q(s) replaced by p(s) = 2 ln s + 2 − 2s.
/// </summary>
internal sealed unsafe class ExactMeter<D> : IEnergyMeter
    where D : struct, ILanes<D, double>
{
    private const int DrainAt = 64;

    private readonly (double Node, double Weight)[] rule = GaussLegendre.HalfOf(16);
    private FaceQueue<D, double> queue = new(DrainAt);
    private LaneBuffer<double> facesX, facesY;
    private double energy, virial;

    [MethodImpl(AggressiveOptimization)]
    public void Add(NeighbourList near)
    {
        // Only the faces that this particle counts are clipped, which are half of them.
        (facesX, facesY) = (facesX.AtLeast(near.Count), facesY.AtLeast(near.Count));
        int faces = 0;
        for (int first = 0; first < near.Count; first += D.Count)
        {
            D x = D.Load(near.X + first), y = D.Load(near.Y + first);
            D owned = FaceClip<D, double>.Owns(x, y) & (D.Load(near.Squared + first) < D.All(1)) & D.First(near.Count - first), packing = D.Packing(owned);
            D.Store(facesX.Data + faces, D.Pack(packing, x));
            D.Store(facesY.Data + faces, D.Pack(packing, y));
            faces += BitOperations.PopCount(D.Bits(owned));
        }

        for (int first = 0; first < faces; first += D.Count)
        {
            D x = D.Load(facesX.Data + first), y = D.Load(facesY.Data + first);
            FaceClip<D, double>.CutByAll(x, y, near.X, near.Y, near.Count, out D lo, out D hi);
            queue.Push((lo < hi) & D.First(faces - first), D.MulAdd(x, x, y * y), lo, hi);
            if (queue.Count >= DrainAt)
            {
                Drain();
            }
        }
    }

    public EnergyAndVirial Take()
    {
        Drain();
        var total = new EnergyAndVirial(energy / 16, virial / 16);
        energy = virial = 0;
        return total;
    }

    /// <summary>Σ zⁿ/(2n + 1): atanh(y)/y for z = y², and atan(y)/y for z = −y². Good to 2e-15 for |z| ≤ 1/9.</summary>
    [MethodImpl(AggressiveInlining)]
    private static D OddSeries(D z)
    {
        D z2 = z * z;
        D odd = D.MulAdd(D.MulAdd(D.MulAdd(z2, D.All(1.0 / 27), D.All(1.0 / 23)), z2, D.All(1.0 / 19)), z2, D.All(1.0 / 15));
        D even = D.MulAdd(D.MulAdd(D.MulAdd(z2, D.All(1.0 / 25), D.All(1.0 / 21)), z2, D.All(1.0 / 17)), z2, D.All(1.0 / 13));
        odd = D.MulAdd(D.MulAdd(D.MulAdd(odd, z2, D.All(1.0 / 11)), z2, D.All(1.0 / 7)), z2, D.All(1.0 / 3));
        even = D.MulAdd(D.MulAdd(D.MulAdd(even, z2, D.All(1.0 / 9)), z2, D.All(1.0 / 5)), z2, D.All(1));
        return D.MulAdd(odd, z, even);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Drain()
    {
        for (int first = 0; first < queue.Count; first += D.Count)
        {
            D squared = D.Load(queue.Squared + first), listed = D.First(queue.Count - first);
            (D energyTo, D virialTo) = FaceEnd(squared, D.Load(queue.To + first));
            (D energyFrom, D virialFrom) = FaceEnd(squared, D.Load(queue.From + first));
            energy += D.Sum(D.Select(listed, energyTo - energyFrom, D.Zero));
            virial += D.Sum(D.Select(listed, virialTo - virialFrom, D.Zero));
        }

        queue.Count = 0;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private (D Energy, D Virial) FaceEnd(D squared, D end)
    {
        D one = D.All(1), two = D.All(2), a = D.Sqrt(squared), perA = one / a, rim = D.Sqrt(one - squared);
        D t = D.Max(-rim, D.Min(rim, end * a)), height = D.Sqrt((rim - t) * (rim + t));

        // atan2(t, z₀), halved three times to bring it into the series' range. It comes first to overlap with the loop.
        D tangent = t / (rim + height);
        tangent /= one + D.Sqrt(D.MulAdd(tangent, tangent, one));
        tangent /= one + D.Sqrt(D.MulAdd(tangent, tangent, one));
        D angle = D.All(8) * tangent * OddSeries(-(tangent * tangent));
        D ratio = (a - one) / (a + one), twiceLog = D.All(4) * ratio * OddSeries(ratio * ratio);

        // z = 2bv / (1 − v²), with b² = a² + t², makes s = b (1 + v²) / (1 − v²): no square root is left, and the
        // singularities move so far off that eight nodes do. With ln(s/a) = 2 atanh((s − a)/(s + a)) and
        // t² + z² = (s − a)(s + a), the integrands lose no digits.
        D energyIntegral = D.Zero, virialIntegral = D.Zero, b = D.Sqrt(D.MulAdd(t, t, squared)), top = height / (one + b);
        foreach ((double node, double weight) in rule)
        {
            D v2 = top * top * D.All(node * node), below = one - v2, above = D.MulAdd(b, v2, b), sum = D.MulAdd(a, below, above);
            D inverse = one / (above * below * sum), share = above * inverse, perSum = below * below * share, perS = below * below * sum * inverse;
            D y = D.NegMulAdd(a, below, above) * below * share, logarithm = D.All(4) * perSum * OddSeries(y * y), scale = D.All(2 * weight) * above * share;
            energyIntegral = D.MulAdd(scale, D.NegMulAdd(perS, perA, logarithm - one), energyIntegral);
            virialIntegral = D.MulAdd(scale, logarithm - two, virialIntegral);
        }

        return (
            two * a * D.NegMulAdd(t * top, energyIntegral, (perA - a + twiceLog) * angle),
            two * a * D.NegMulAdd(t * top, virialIntegral, (twiceLog + two - (two * a)) * angle));
    }
}
