using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Moves;

/// <summary>One proposed displacement, with the candidates for its neighbours before and after.</summary>
internal struct Trial
{
    public Window Window;

    /// <summary>Where the particle stands, in fixed point.</summary>
    public uint X, Y;

    /// <summary>The displacement, in fixed point.</summary>
    public int Dx, Dy;

    public int Slot, GhostSlot;

    /// <summary>−ln of a uniform number: the move is taken if it costs no more kT than this.</summary>
    public float Threshold;

    [MethodImpl(AggressiveInlining)]
    public readonly unsafe void Apply(in GridView grid)
    {
        grid.X[Slot] = grid.X[GhostSlot] = X + (uint)Dx;
        grid.Y[Slot] = grid.Y[GhostSlot] = Y + (uint)Dy;
    }
}

/// <summary>
/// A model as the sampler sees it, in single precision and in units of K. It is a struct, so that the move loop has
/// no virtual call, and holds its own scratch memory, so each thread needs its own.
/// </summary>
internal unsafe interface IMoveKernel
{
    /// <summary>The change in the total energy; infinite if cores would overlap.</summary>
    float Change(in GridView grid, Trial* trial);

    /// <summary>These particles' share of the total energy; infinite if <paramref name="checkCores"/> finds an overlap.</summary>
    double Energy(in GridView grid, ReadOnlySpan<int> slots, bool checkCores);
}
