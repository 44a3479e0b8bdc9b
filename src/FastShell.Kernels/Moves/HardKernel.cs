using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>Hard cores with no shell.</summary>
internal readonly unsafe struct HardKernel<F>(float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
{
    private readonly float coreSquared = coreDiameter * coreDiameter;

    [MethodImpl(AggressiveInlining)]
    public float Change(in GridView grid, Trial* trial) =>
        Overlaps(grid, &trial->Window, trial->X + (uint)trial->Dx, trial->Y + (uint)trial->Dy, trial->Dx, trial->Dy) ? float.PositiveInfinity : 0;

    [MethodImpl(AggressiveOptimization)]
    public double Energy(in GridView grid, ReadOnlySpan<int> slots, bool checkCores)
    {
        foreach (int slot in checkCores ? slots : default)
        {
            Window window;
            grid.FindWindow(grid.X[slot], grid.Y[slot], &window);
            if (Overlaps(grid, &window, grid.X[slot], grid.Y[slot], 0, 0))
            {
                return double.PositiveInfinity;
            }
        }

        return 0;
    }

    /// <summary>Whether a core at (x, y) meets any but the one that came there by (dx, dy).</summary>
    [MethodImpl(AggressiveInlining)]
    private bool Overlaps(in GridView grid, Window* window, uint x, uint y, int dx, int dy)
    {
        F unitX = F.All(grid.UnitX), unitY = F.All(grid.UnitY), core = F.All(coreSquared), selfX = F.All(-dx), selfY = F.All(-dy);
        uint hits = 0;
        for (int row = 0; row < Window.Rows; row++)
        {
            nint slot = window->Start[row];
            int left = window->Length[row];
            do
            {
                F px = F.Offsets(grid.X + slot, x), py = F.Offsets(grid.Y + slot, y);
                F squared = F.MulAdd(px * unitX, px * unitX, py * unitY * (py * unitY));
                hits |= F.Bits((squared < core) & (F.Differs(px, selfX) | F.Differs(py, selfY)) & (F.Indices < F.All(left)));
                slot += F.Count;
                left -= F.Count;
            }
            while (left > 0);
        }

        return hits != 0;
    }
}
