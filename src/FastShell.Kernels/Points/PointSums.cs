using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Points;

/// <summary>The energy change of a <see cref="ShellList"/>, with one orientation in each lane and four points at a time.</summary>
internal readonly unsafe struct PointSums<F, S>
    where F : struct, ILanes<F, float>
    where S : struct, ISpace
{
    private const int Block = 4, PerPoint = 4;

    // Single-precision sums are handed to double precision this often, so that their error does not grow with the points.
    private const int PointsPerSum = 100;

    private readonly LaneBuffer<float> table, scratch = new(3 * PointsPerSum * F.Count);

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
                Turn(orientations.Rows + first, orientations.Stride, table.Data + start, end, scratch.Data);
                F.Store(lanes, Sum(shells, table.Data + start, end, scratch.Data));
                for (int lane = 0; lane < Math.Min(F.Count, orientations.Count - first); lane++)
                {
                    changes[first + lane] += lanes[lane];
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static F Sum(in ShellList shells, float* point, float* lastPoint, float* turned)
    {
        F total = F.Zero;
        float* contacts = shells.Contacts;
        int* firstEnd = shells.Ends, lastEnd = firstEnd + shells.Shells;
        bool members = !shells.MoverAlone;
        for (; point < lastPoint; point += Block * PerPoint, turned += Block * F.Count)
        {
            Quad x = Quad.Load(turned), y = Quad.Load(turned + (PointsPerSum * F.Count)), z = S.IsSolid ? Quad.Load(turned + (2 * PointsPerSum * F.Count)) : default;
            F one = F.All(1), minusOne = F.All(-1);
            Quad changes = default, moverBefore = new(minusOne, minusOne, minusOne, minusOne), moverAfter = moverBefore;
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
                changes = default;
            }

            F first = F.MulAdd(F.All(point[3]), AddChange(changes.A, -moverBefore.A, -moverAfter.A), F.All(point[7]) * AddChange(changes.B, -moverBefore.B, -moverAfter.B));
            F most = F.MulAdd(F.All(point[11]), AddChange(changes.C, -moverBefore.C, -moverAfter.C), first);
            total += F.MulAdd(F.All(point[15]), AddChange(changes.D, -moverBefore.D, -moverAfter.D), most);
        }

        return total;
    }

    /// <summary>Rotates all the points of a sum. It is a call of its own, because the JIT inlines only so much into one method.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Turn(float* row, nint stride, float* points, float* lastPoint, float* turned)
    {
        for (int axis = 0; axis < (S.IsSolid ? 3 : 2); axis++, row += 3 * stride)
        {
            F first = F.Load(row), second = F.Load(row + stride), third = F.Load(row + (2 * stride));
            float* to = turned + (axis * PointsPerSum * F.Count);
            for (float* point = points; point < lastPoint; point += PerPoint, to += F.Count)
            {
                F.Store(to, F.MulAdd(first, F.All(point[0]), F.MulAdd(second, F.All(point[1]), third * F.All(point[2]))));
            }
        }
    }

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

        [MethodImpl(AggressiveInlining)]
        public static Quad Load(float* at) => new(F.Load(at), F.Load(at + F.Count), F.Load(at + (2 * F.Count)), F.Load(at + (3 * F.Count)));
    }
}
