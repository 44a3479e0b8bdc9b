namespace FastShell.Kernels.Symmetry;

/// <summary>A pool's G2 functions, laid out to take one in each lane.</summary>
internal sealed unsafe class RadialTable
{
    public RadialTable(IReadOnlyList<SymmetryFunction> functions)
    {
        Places = [.. Enumerable.Range(0, functions.Count).Where(place => functions[place] is RadialFunction)];
        (Exponents, Shifts) = (new(Places.Length), new(Places.Length));
        for (int k = 0; k < Places.Length; k++)
        {
            var radial = (RadialFunction)functions[Places[k]];
            (Exponents.Data[k], Shifts.Data[k]) = (-radial.Eta / Math.Log(2), radial.Shift);
        }
    }

    /// <summary>Where each stands in the pool.</summary>
    public int[] Places { get; }

    /// <summary>−η / ln 2, for powers of two.</summary>
    public LaneBuffer<double> Exponents { get; }

    public LaneBuffer<double> Shifts { get; }
}
