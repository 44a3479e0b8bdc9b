using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>Hard cores with no shell.</summary>
internal readonly unsafe struct HardKernel<F>(float coreDiameter) : IMoveKernel
    where F : struct, ILanes<F, float>
{
    public float Range => coreDiameter;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Changes(in GridView grid, Trial* trials, int count, float* changes)
    {
        F unitX = F.All(grid.UnitX), unitY = F.All(grid.UnitY), core = F.All(coreDiameter * coreDiameter);
        uint* xs = grid.X, ys = grid.Y;
        for (nint index = 0; index < count; index++)
        {
            Trial trial = trials[index];
            var window = new Window(grid, trial);
            uint hits = 0;
            do
            {
                hits |= Hits(xs + window.Start0, ys + window.Start0, window.Left0, trial, unitX, unitY, core)
                    | Hits(xs + window.Start1, ys + window.Start1, window.Left1, trial, unitX, unitY, core)
                    | Hits(xs + window.Start2, ys + window.Start2, window.Left2, trial, unitX, unitY, core);
            }
            while (window.Advance(F.Count));

            // The bits of infinity or of zero, without a branch.
            ((int*)changes)[index] = (-(int)hits >> 31) & BitConverter.SingleToInt32Bits(float.PositiveInfinity);
        }
    }

    public double Energy(in GridView grid, Trial* resting, int count, bool checkCores)
    {
        if (!checkCores)
        {
            return 0;
        }

        float* changes = stackalloc float[IMoveKernel.Group];
        Changes(grid, resting, count, changes);
        return new Span<int>(changes, count).ContainsAnyExcept(0) ? double.PositiveInfinity : 0;
    }

    /// <summary>Only the particle itself is at distance zero from where it stands.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint Hits(uint* xs, uint* ys, int count, Trial trial, F unitX, F unitY, F core)
    {
        F x = F.Offsets(xs, *trial.X), y = F.Offsets(ys, *trial.Y);
        F newX = F.NegMulAdd(x, unitX, F.All(*trial.StepX)), newY = F.NegMulAdd(y, unitY, F.All(*trial.StepY));
        return F.Bits(F.Within(F.MulAdd(newX, newX, newY * newY), core, F.MulAdd(x, x, y * y), count));
    }
}
