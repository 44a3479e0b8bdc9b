namespace FastShell.Kernels.Points;

/// <summary>The energy change of a <see cref="ShellList"/>, with one orientation in each lane and four points at a time.</summary>
internal readonly unsafe struct PointSums<F>
    where F : struct, ILanes<F, float>
{
    private const int Block = 4, PerPoint = 4;

    // Single-precision sums are handed to double precision this often, so that their error does not grow with the points.
    private const int PointsPerSum = 256;

    private readonly LaneBuffer<float> table;

    public PointSums(ShellPoints shell)
    {
        // Points that fill the last block have no weight.
        table = new(PerPoint * Block * ((shell.Weights.Length + Block - 1) / Block));
        for (int k = 0; k < shell.Weights.Length; k++)
        {
            (double x, double y, double z) = shell.Directions[k];
            ReadOnlySpan<float> point = [(float)x, (float)y, (float)z, (float)(shell.Weights[k] / 8)];
            point.CopyTo(table.Span[(PerPoint * k)..]);
        }
    }

    /// <summary>Adds Σ (u after − u before) for each orientation to <paramref name="changes"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddChanges(in ShellList shells, in Orientations<F> orientations, Span<double> changes)
    {
        float* lanes = stackalloc float[F.Count];
        for (int first = 0; first < orientations.Count; first += F.Count)
        {
            for (int start = 0; start < table.Length; start += PerPoint * PointsPerSum)
            {
                float* end = table.Data + Math.Min(table.Length, start + (PerPoint * PointsPerSum));
                F.Store(lanes, Sum(shells, orientations.Rows + first, orientations.Stride, table.Data + start, end));
                for (int lane = 0; lane < Math.Min(F.Count, orientations.Count - first); lane++)
                {
                    changes[first + lane] += lanes[lane];
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static F Sum(in ShellList shells, float* rows, nint stride, float* point, float* lastPoint)
    {
        F total = F.Zero;
        float* contacts = shells.Contacts, second = rows + (3 * stride);
        int* firstEnd = shells.Ends, lastEnd = firstEnd + (3 * shells.Shells);
        for (; point < lastPoint; point += Block * PerPoint)
        {
            Quad x = new(Turn(rows, stride, point), Turn(rows, stride, point + 4), Turn(rows, stride, point + 8), Turn(rows, stride, point + 12));
            Quad y = new(Turn(second, stride, point), Turn(second, stride, point + 4), Turn(second, stride, point + 8), Turn(second, stride, point + 12));
            F block = F.Zero;
            for (int* ends = firstEnd, start = null; ends < lastEnd; start = ends + 2, ends += 3)
            {
                // The contacts that stay are the same before and after, so their maximum is taken once.
                F one = F.All(1);
                Quad staying = Largest(new(one, one, one, one), x, y, contacts + (start is null ? 0 : *start), contacts + ends[0]);
                Quad before = Largest(staying, x, y, contacts + ends[0], contacts + ends[1]);
                Quad after = Largest(staying, x, y, contacts + ends[1], contacts + ends[2]);
                F first = F.MulAdd(F.All(point[3]), Change(before.A, after.A), F.All(point[7]) * Change(before.B, after.B));
                block += F.MulAdd(F.All(point[11]), Change(before.C, after.C), F.MulAdd(F.All(point[15]), Change(before.D, after.D), first));
            }

            total += block;
        }

        return total;
    }

    [MethodImpl(AggressiveInlining)]
    private static F Turn(float* row, nint stride, float* point) =>
        F.MulAdd(F.Load(row), F.All(point[0]), F.MulAdd(F.Load(row + stride), F.All(point[1]), F.Load(row + (2 * stride)) * F.All(point[2])));

    [MethodImpl(AggressiveInlining)]
    private static Quad Largest(Quad largest, Quad x, Quad y, float* contact, float* end)
    {
        for (; contact < end; contact += 2)
        {
            F cx = F.All(contact[0]), cy = F.All(contact[1]);
            largest.A = F.Max(largest.A, F.MulAdd(cx, x.A, cy * y.A));
            largest.B = F.Max(largest.B, F.MulAdd(cx, x.B, cy * y.B));
            largest.C = F.Max(largest.C, F.MulAdd(cx, x.C, cy * y.C));
            largest.D = F.Max(largest.D, F.MulAdd(cx, x.D, cy * y.D));
        }

        return largest;
    }

    /// <summary>(1 − 1/after)² − (1 − 1/before)², with one division. It is exactly zero where nothing changed.</summary>
    [MethodImpl(AggressiveInlining)]
    private static F Change(F before, F after)
    {
        F inverse = F.All(1) / (before * after);
        return (after - before) * inverse * F.NegMulAdd(before + after, inverse, F.All(2));
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct Quad(F a, F b, F c, F d)
    {
        public F A = a, B = b, C = c, D = d;
    }
}
