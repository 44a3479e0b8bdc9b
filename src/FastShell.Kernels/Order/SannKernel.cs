using System.Numerics;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Order;

/// <summary>
/// <see cref="SannReference"/> without a sort. The angle Σⱼ arccos(rⱼ/R) over all rⱼ &lt; R grows with R, so a candidate
/// is a neighbour exactly when the angle at its own distance is still short of full. Each lane tests one candidate.
/// </summary>
internal sealed unsafe class SannKernel<D>
    where D : struct, ILanes<D, double>
{
    private LaneBuffer<double> distances = new(128);

    /// <inheritdoc cref="SannReference.BondOrder"/>
    [MethodImpl(AggressiveOptimization)]
    public double BondOrder(NeighbourList near, int fold)
    {
        int count = near.Count, neighbours = 0;
        if (count > distances.Length)
        {
            distances = new(2 * count);
        }

        double* r = distances.Data;
        for (int first = 0; first < count; first += D.Count)
        {
            D.Store(r + first, D.Sqrt(D.Load(near.Squared + first)));
        }

        D real = D.Zero, imaginary = D.Zero, one = D.All(1);
        for (int first = 0; first < count; first += D.Count)
        {
            D own = D.Load(r + first), inverse = one / own, angle = D.Zero, nearer = D.Zero;
            for (nint j = 0; j < count; j++)
            {
                D inside = D.All(r[j]) < own;
                angle = D.Select(inside, angle + ArcCos(D.Min(one, D.All(r[j]) * inverse)), angle);
                nearer = D.Select(inside, nearer + one, nearer);
            }

            D chosen = ((angle < D.All(SannReference.FullAngle)) | (nearer < D.All(3))) & D.First(count - first);
            D baseX = D.Load(near.X + first) * inverse, baseY = D.Load(near.Y + first) * inverse, x = one, y = D.Zero;
            for (int power = fold; power != 0; power >>= 1)
            {
                if ((power & 1) != 0)
                {
                    (x, y) = (D.NegMulAdd(y, baseY, x * baseX), D.MulAdd(x, baseY, y * baseX));
                }

                (baseX, baseY) = (D.NegMulAdd(baseY, baseY, baseX * baseX), (baseX + baseX) * baseY);
            }

            real += D.Select(chosen, x, D.Zero);
            imaginary += D.Select(chosen, y, D.Zero);
            neighbours += BitOperations.PopCount(D.Bits(chosen));
        }

        double sumX = D.Sum(real), sumY = D.Sum(imaginary);
        return neighbours < count ? ((sumX * sumX) + (sumY * sumY)) / ((double)neighbours * neighbours) : double.NaN;
    }

    /// <summary>√(1 − x) times a polynomial, good to 3e-8 on [0, 1]. It only decides who is a neighbour.</summary>
    [MethodImpl(AggressiveInlining)]
    private static D ArcCos(D x)
    {
        D p = D.MulAdd(D.MulAdd(D.MulAdd(x, D.All(-0.0012624911), D.All(0.0066700901)), x, D.All(-0.0170881256)), x, D.All(0.0308918810));
        p = D.MulAdd(D.MulAdd(D.MulAdd(D.MulAdd(p, x, D.All(-0.0501743046)), x, D.All(0.0889789874)), x, D.All(-0.2145988016)), x, D.All(1.5707963050));
        return D.Sqrt(D.All(1) - x) * p;
    }
}
