using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Points;

/// <summary>The energy change of a <see cref="ShellList"/>, with one orientation in each lane and four points at a time.</summary>
internal readonly unsafe struct PointSums<F, S>
    where F : struct, ILanes<F, float>
    where S : struct, ISpace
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
        float* contacts = shells.Contacts, second = rows + (3 * stride), third = rows + (6 * stride);
        int* firstEnd = shells.Ends, lastEnd = firstEnd + shells.Shells;
        bool members = !shells.MoverAlone;
        for (; point < lastPoint; point += Block * PerPoint)
        {
            Quad x = new(Turn(rows, stride, point), Turn(rows, stride, point + 4), Turn(rows, stride, point + 8), Turn(rows, stride, point + 12));
            Quad y = new(Turn(second, stride, point), Turn(second, stride, point + 4), Turn(second, stride, point + 8), Turn(second, stride, point + 12));
            Quad z = S.IsSolid ? new(Turn(third, stride, point), Turn(third, stride, point + 4), Turn(third, stride, point + 8), Turn(third, stride, point + 12)) : default;
            F one = F.All(1), minusOne = F.All(-1);
            Quad changes = new(F.Zero, F.Zero, F.Zero, F.Zero), moverBefore = new(minusOne, minusOne, minusOne, minusOne), moverAfter = moverBefore;
            float* contact = contacts;
            for (int* end = firstEnd; end < lastEnd; contact = contacts + *end++)
            {
                // The contacts that stay are the same before and after, so their maximum is taken once.
                Quad staying = Largest(new(one, one, one, one), x, y, z, contact + 6, contacts + *end);
                changes.A = AddShell(changes.A, contact, x.A, y.A, z.A, staying.A, ref moverBefore.A, ref moverAfter.A);
                changes.B = AddShell(changes.B, contact, x.B, y.B, z.B, staying.B, ref moverBefore.B, ref moverAfter.B);
                changes.C = AddShell(changes.C, contact, x.C, y.C, z.C, staying.C, ref moverBefore.C, ref moverAfter.C);
                changes.D = AddShell(changes.D, contact, x.D, y.D, z.D, staying.D, ref moverBefore.D, ref moverAfter.D);
            }

            if (!members)
            {
                changes = new(F.Zero, F.Zero, F.Zero, F.Zero);
            }

            F first = F.MulAdd(F.All(point[3]), AddChange(changes.A, -moverBefore.A, -moverAfter.A), F.All(point[7]) * AddChange(changes.B, -moverBefore.B, -moverAfter.B));
            F most = F.MulAdd(F.All(point[11]), AddChange(changes.C, -moverBefore.C, -moverAfter.C), first);
            total += F.MulAdd(F.All(point[15]), AddChange(changes.D, -moverBefore.D, -moverAfter.D), most);
        }

        return total;
    }

    [MethodImpl(AggressiveInlining)]
    private static F Turn(float* row, nint stride, float* point) =>
        F.MulAdd(F.Load(row), F.All(point[0]), F.MulAdd(F.Load(row + stride), F.All(point[1]), F.Load(row + (2 * stride)) * F.All(point[2])));

    [MethodImpl(AggressiveInlining)]
    private static F Project(float* contact, F x, F y, F z) =>
        F.MulAdd(F.All(contact[0]), x, S.IsSolid ? F.MulAdd(F.All(contact[1]), y, F.All(contact[2]) * z) : F.All(contact[1]) * y);

    [MethodImpl(AggressiveInlining)]
    private static Quad Largest(Quad largest, Quad x, Quad y, Quad z, float* contact, float* end)
    {
        for (; contact < end; contact += 3)
        {
            largest.A = F.Max(largest.A, Project(contact, x.A, y.A, z.A));
            largest.B = F.Max(largest.B, Project(contact, x.B, y.B, z.B));
            largest.C = F.Max(largest.C, Project(contact, x.C, y.C, z.C));
            largest.D = F.Max(largest.D, Project(contact, x.D, y.D, z.D));
        }

        return largest;
    }

    /// <summary>A contact with the mover serves both of its shells: the mover's largest projection is minus the least.</summary>
    [MethodImpl(AggressiveInlining)]
    private static F AddShell(F sum, float* contact, F x, F y, F z, F staying, ref F moverBefore, ref F moverAfter)
    {
        F before = Project(contact, x, y, z), after = Project(contact + 3, x, y, z);
        moverBefore = F.Min(moverBefore, before);
        moverAfter = F.Min(moverAfter, after);
        return AddChange(sum, F.Max(staying, before), F.Max(staying, after));
    }

    /// <summary>Adds (1 − 1/after)² − (1 − 1/before)², with one division. It is exactly zero where nothing changed.</summary>
    [MethodImpl(AggressiveInlining)]
    private static F AddChange(F sum, F before, F after)
    {
        F inverse = F.All(1) / (before * after);
        return F.MulAdd((after - before) * inverse, F.NegMulAdd(before + after, inverse, F.All(2)), sum);
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct Quad(F a, F b, F c, F d)
    {
        public F A = a, B = b, C = c, D = d;
    }
}
