using System.Runtime.InteropServices;

namespace FastShell.Kernels.Lanes;

/// <summary>AVX2 has no compress instruction: row m lists the set bits of m, as a permutation that packs them.</summary>
internal static unsafe class PackingTable
{
    public static readonly byte* Rows = Build();

    private static byte* Build()
    {
        byte* rows = (byte*)NativeMemory.AllocZeroed(256 * 8);
        for (int mask = 0; mask < 256; mask++)
        {
            byte* next = rows + (8 * mask);
            for (byte lane = 0; lane < 8; lane++)
            {
                if (((mask >> lane) & 1) != 0)
                {
                    *next++ = lane;
                }
            }
        }

        return rows;
    }
}
