using System.Numerics;

namespace FastShell.Kernels.Neighbours;

/// <summary>
/// Finds neighbours in double precision, in any cell: tilted, open, or smaller than the range. The particles and all
/// their periodic images within reach of the cell are sorted into rows of narrow bins, so a search reads a few
/// contiguous runs and needs no nearest-image rule. Any number of threads may search at once.
/// </summary>
internal sealed unsafe class CellList
{
    private LaneBuffer<double> x, y;
    private LaneBuffer<int> owners, slots, binStarts;
    private PlaneCell cell;
    private Axis across, up;

    /// <summary>The number of particles, images not counted.</summary>
    public int Count { get; private set; }

    /// <summary>The largest radius that may be searched.</summary>
    public double Reach { get; private set; }

    /// <summary>
    /// Sorts the particles, which may lie outside the cell, into rows that suit <paramref name="usualRadius"/>, or else the
    /// reach. Memory is reused from the last call.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Build(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, PlaneCell plane, double reach, double? usualRadius = null)
    {
        (cell, Count, Reach) = (plane.Reduced(), xs.Length, reach);
        across = new Axis(cell.By / cell.SignedArea, -cell.Bx / cell.SignedArea, cell.PeriodicA, reach, xs, ys);
        up = new Axis(-cell.Ay / cell.SignedArea, cell.Ax / cell.SignedArea, cell.PeriodicB, reach, xs, ys);

        // Rows as high as a search or the spacing, and about one particle in a bin.
        double expected = Math.Max(1, Count * cell.ImagesWithin(reach));
        double spacing = Math.Sqrt(across.Length * up.Length / expected);
        up.Divide(Math.Min(up.Length / Math.Max(usualRadius ?? reach, spacing), expected));
        across.Divide(expected / up.Bins);

        int bins = across.Bins * up.Bins;
        binStarts = binStarts.AtLeast(bins + 2);
        slots = slots.AtLeast(Count);
        int* starts = binStarts.Data;
        new Span<int>(starts, bins + 2).Clear();
        Distribute(xs, ys, starts + 2, place: false);
        for (int bin = 2; bin < bins + 2; bin++)
        {
            starts[bin] += starts[bin - 1];
        }

        int total = starts[bins + 1];
        x = x.AtLeast(total);
        y = y.AtLeast(total);
        owners = owners.AtLeast(total);
        Distribute(xs, ys, starts + 1, place: true);
    }

    /// <summary>The particle that entry <paramref name="index"/> of a gathered list is, or is an image of.</summary>
    public int ParticleOf(NeighbourList list, int index) => owners.Data[(int)list.Slot[index]];

    /// <summary>Lists every particle and image closer than <paramref name="radius"/>, the particle's own images included.</summary>
    public void Gather(int particle, double radius, NeighbourList into) => Gather<ScalarLanes<double>>(particle, radius, into);

    [MethodImpl(AggressiveOptimization)]
    public void Gather<D>(int particle, double radius, NeighbourList into)
        where D : struct, ILanes<D, double>
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(radius, Reach);
        int self = slots.Data[particle], count = 0;
        double homeX = x.Data[self], homeY = y.Data[self];
        (int firstBin, int lastBin) = across.BinsAround(homeX, homeY, radius);
        (int firstRow, int lastRow) = up.BinsAround(homeX, homeY, radius);
        for (int row = firstRow; row <= lastRow; row++)
        {
            int* starts = binStarts.Data + (row * across.Bins);
            int start = starts[firstBin], end = starts[lastBin + 1];
            into.Reserve(count + end - start);
            double* toX = into.X, toY = into.Y, toSquared = into.Squared, toSlot = into.Slot;
            for (int first = start; first < end; first += D.Count)
            {
                D dx = D.Load(x.Data + first) - D.All(homeX), dy = D.Load(y.Data + first) - D.All(homeY);
                D squared = D.MulAdd(dx, dx, dy * dy), slot = D.Indices + D.All(first);
                D keep = (squared < D.All(radius * radius)) & D.First(end - first) & D.Differs(slot, D.All(self));
                D packing = D.Packing(keep);
                D.Store(toX + count, D.Pack(packing, dx));
                D.Store(toY + count, D.Pack(packing, dy));
                D.Store(toSquared + count, D.Pack(packing, squared));
                D.Store(toSlot + count, D.Pack(packing, slot));
                count += BitOperations.PopCount(D.Bits(keep));
            }
        }

        into.Count = count;
    }

    /// <summary>One pass of a counting sort over all particles and images: it counts them, or puts them in place.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Distribute(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, int* cursors, bool place)
    {
        for (int particle = 0; particle < xs.Length; particle++)
        {
            (double u, double wrapsA, int firstA, int lastA) = across.Images(xs[particle], ys[particle]);
            (double v, double wrapsB, int firstB, int lastB) = up.Images(xs[particle], ys[particle]);
            for (int b = firstB; b <= lastB; b++)
            {
                for (int a = firstA; a <= lastA; a++)
                {
                    int slot = cursors[(up.BinOf(v + b) * across.Bins) + across.BinOf(u + a)]++;
                    if (place)
                    {
                        x.Data[slot] = xs[particle] + (((a - wrapsA) * cell.Ax) + ((b - wrapsB) * cell.Bx));
                        y.Data[slot] = ys[particle] + (((a - wrapsA) * cell.Ay) + ((b - wrapsB) * cell.By));
                        owners.Data[slot] = particle;
                        if ((a | b) == 0)
                        {
                            slots.Data[particle] = slot;
                        }
                    }
                }
            }
        }
    }

    /// <summary>One fractional coordinate, and its division into bins.</summary>
    private struct Axis
    {
        // Widens every search, so that rounding at a bin's edge cannot hide a neighbour.
        private const double Slack = 1 + 1e-6;

        private readonly double perX, perY, perLength, low, high;
        private readonly bool periodic;
        private double binsPerUnit;

        public Axis(double perX, double perY, bool periodic, double reach, ReadOnlySpan<double> xs, ReadOnlySpan<double> ys)
        {
            (this.perX, this.perY, this.periodic, perLength) = (perX, perY, periodic, double.Hypot(perX, perY));
            (low, high) = periodic || xs.IsEmpty ? (0, 1) : (double.MaxValue, double.MinValue);
            for (int i = 0; !periodic && i < xs.Length; i++)
            {
                low = Math.Min(low, Fraction(xs[i], ys[i]));
                high = Math.Max(high, Fraction(xs[i], ys[i]));
            }

            low -= Slack * reach * perLength;
            high += Slack * reach * perLength;
        }

        public int Bins { get; private set; }

        public readonly double Length => (high - low) / perLength;

        public void Divide(double bins)
        {
            Bins = Math.Max(1, (int)bins);
            binsPerUnit = Bins / (high - low);
        }

        [MethodImpl(AggressiveInlining)]
        public readonly int BinOf(double fraction) =>
            double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((fraction - low) * binsPerUnit, 0), Bins - 1));

        [MethodImpl(AggressiveInlining)]
        public readonly (int First, int Last) BinsAround(double x, double y, double radius) =>
            (BinOf(Fraction(x, y) - (Slack * radius * perLength)), BinOf(Fraction(x, y) + (Slack * radius * perLength)));

        /// <summary>The wrapped coordinate, the cells taken off it, and the range of images that are within reach.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly (double Wrapped, double Wraps, int First, int Last) Images(double x, double y)
        {
            double fraction = Fraction(x, y);
            if (!periodic)
            {
                return (fraction, 0, 0, 0);
            }

            double wraps = Math.Floor(fraction), wrapped = fraction - wraps;
            return (wrapped, wraps, double.ConvertToIntegerNative<int>(low - wrapped), double.ConvertToIntegerNative<int>(high - wrapped));
        }

        [MethodImpl(AggressiveInlining)]
        private readonly double Fraction(double x, double y) => (x * perX) + (y * perY);
    }
}
