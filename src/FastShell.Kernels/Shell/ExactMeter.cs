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

    private readonly LaneBuffer<double> nodes = new(2 * GaussLegendre.HalfRule.Length * D.Count);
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
            (D energyTo, D virialTo) = FaceEnd(squared, D.Load(queue.To + first), nodes.Data);
            (D energyFrom, D virialFrom) = FaceEnd(squared, D.Load(queue.From + first), nodes.Data);
            energy += D.Sum(D.Select(listed, energyTo - energyFrom, D.Zero));
            virial += D.Sum(D.Select(listed, virialTo - virialFrom, D.Zero));
        }

        queue.Count = 0;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static (D Energy, D Virial) FaceEnd(D squared, D end, double* scratch)
    {
        D one = D.All(1), two = D.All(2), a = D.Sqrt(squared), perA = one / a, rim = D.Sqrt(one - squared);
        D t = D.Max(-rim, D.Min(rim, end * a)), heightSquared = (rim - t) * (rim + t), height = D.Sqrt(heightSquared);

        // With ln(s/a) = 2 atanh((s − a)/(s + a)) and t² + z² = (s − a)(s + a), the integrands lose no digits.
        D energyIntegral = D.Zero, virialIntegral = D.Zero, footSquared = D.MulAdd(t, t, squared);
        (double Node, double Weight)[] rule = GaussLegendre.HalfRule;
        for (int node = 0; node < rule.Length; node++)
        {
            D.Store(scratch + (2 * node * D.Count), D.Sqrt(D.MulAdd(heightSquared, D.All(rule[node].Node * rule[node].Node), footSquared)));
        }

        // Short loops one after another run faster than one long chain of dependent steps.
        for (double* at = scratch; at < scratch + (2 * rule.Length * D.Count); at += 2 * D.Count)
        {
            D.Store(at + D.Count, one / (D.Load(at) * (D.Load(at) + a)));
        }

        for (int node = 0; node < rule.Length; node++)
        {
            D s = D.Load(scratch + (2 * node * D.Count)), inverse = D.Load(scratch + (((2 * node) + 1) * D.Count));
            D perSum = s * inverse, perS = (s + a) * inverse, y = (s - a) * perSum;
            D logarithm = D.All(4) * perSum * OddSeries(y * y), scale = D.All(rule[node].Weight) * perSum;
            energyIntegral = D.MulAdd(scale, D.NegMulAdd(perS, perA, logarithm - one), energyIntegral);
            virialIntegral = D.MulAdd(scale, logarithm - two, virialIntegral);
        }

        // atan2(t, z₀), halved three times to bring it into the series' range.
        D tangent = t / (rim + height);
        tangent /= one + D.Sqrt(D.MulAdd(tangent, tangent, one));
        tangent /= one + D.Sqrt(D.MulAdd(tangent, tangent, one));
        D angle = D.All(8) * tangent * OddSeries(-(tangent * tangent));
        D ratio = (a - one) / (a + one), twiceLog = D.All(4) * ratio * OddSeries(ratio * ratio);
        return (
            two * a * D.NegMulAdd(t * height, energyIntegral, (perA - a + twiceLog) * angle),
            two * a * D.NegMulAdd(t * height, virialIntegral, (twiceLog + two - (two * a)) * angle));
    }
}
