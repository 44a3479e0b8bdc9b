using System.Runtime.InteropServices;

namespace FastShell.Kernels.Lanes;

/// <summary>Only AVX-512 has a compress instruction: row m lists the set bits of m, as a permutation that packs them.</summary>
internal static unsafe class PackingTable
{
    /// <summary>For eight lanes, with an entry for each.</summary>
    public static readonly byte* Rows = Build(lanes: 8, entriesPerLane: 1);

    /// <summary>For four lanes, with an entry for each of their bytes.</summary>
    public static readonly byte* Bytes = Build(lanes: 4, entriesPerLane: 4);

    private static byte* Build(int lanes, int entriesPerLane)
    {
        int length = lanes * entriesPerLane;
        byte* rows = (byte*)NativeMemory.AllocZeroed((nuint)(length << lanes));
        for (int mask = 0; mask < 1 << lanes; mask++)
        {
            // The lanes that are not chosen follow in their order, so that the halves of a double stay together.
            byte* next = rows + (length * mask);
            for (int entry = 0; entry < 2 * length; entry++)
            {
                if (((mask >> (entry % length / entriesPerLane)) & 1) != entry / length)
                {
                    *next++ = (byte)(entry % length);
                }
            }
        }

        return rows;
    }
}
