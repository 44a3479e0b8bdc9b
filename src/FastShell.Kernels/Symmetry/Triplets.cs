using System.Numerics;
using FastShell.Kernels.Moves;

namespace FastShell.Kernels.Symmetry;

/// <summary>The pairs j, k of a particle's neighbours that are within the cutoff of each other, packed one to a lane.</summary>
internal unsafe struct Triplets<V, T>()
    where V : struct, ILanes<V, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int UsualNeighbours = 32;

    private PairTable pairs = new(UsualNeighbours);
    private LaneBuffer<T> storage = new(4 * Stride(UsualNeighbours));
    private nint stride = Stride(UsualNeighbours);

    /// <summary>Lists the pairs, and returns their number. The last vector is filled up with pairs that count for nothing.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public int Collect(T* xs, T* ys, int neighbours, T cutoff)
    {
        if (neighbours > pairs.Items)
        {
            pairs = pairs.AtLeast(neighbours);
            stride = Stride(pairs.Items);
            storage = new(4 * (int)stride);
        }

        T* next = storage.Data;
        nint apart = stride;
        int count = PairTable.PairsAmong(neighbours);
        for (int first = 0; first < count; first += V.Count)
        {
            V jx = V.Pick(xs, neighbours, pairs.First + first), jy = V.Pick(ys, neighbours, pairs.First + first);
            V kx = V.Pick(xs, neighbours, pairs.Second + first), ky = V.Pick(ys, neighbours, pairs.Second + first);
            V keep = (V.MulAdd(jx - kx, jx - kx, (jy - ky) * (jy - ky)) < V.All(cutoff * cutoff)) & (V.Indices < V.All(T.CreateTruncating(count - first)));
            V packing = V.Packing(keep);
            V.Store(next, V.Pack(packing, jx));
            V.Store(next + apart, V.Pack(packing, jy));
            V.Store(next + (2 * apart), V.Pack(packing, kx));
            V.Store(next + (3 * apart), V.Pack(packing, ky));
            next += BitOperations.PopCount(V.Bits(keep));
        }

        V.Store(next, V.All(cutoff));
        V.Store(next + apart, V.Zero);
        V.Store(next + (2 * apart), V.Zero);
        V.Store(next + (3 * apart), V.All(cutoff));
        return (int)(next - storage.Data);
    }

    /// <summary>The squared sides of the triangles from <paramref name="first"/> on, with their third corner at (x, y): ij, ik and jk.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Sides(int first, V x, V y, out V a2, out V b2, out V c2)
    {
        T* at = storage.Data + first;
        V jx = V.Load(at), jy = V.Load(at + stride), kx = V.Load(at + (2 * stride)), ky = V.Load(at + (3 * stride));
        a2 = V.MulAdd(jx - x, jx - x, (jy - y) * (jy - y));
        b2 = V.MulAdd(kx - x, kx - x, (ky - y) * (ky - y));
        c2 = V.MulAdd(jx - kx, jx - kx, (jy - ky) * (jy - ky));
    }

    private static int Stride(int neighbours) => (PairTable.PairsAmong(neighbours) + 31) & ~15;
}
