namespace FastShell.Kernels.Neighbours;

/// <summary>Where centres move. As a type argument it has the JIT drop all that concerns z from the code for a plane.</summary>
internal interface ISpace
{
    static abstract bool IsSolid { get; }
}

/// <summary>Two dimensions.</summary>
internal struct Flat : ISpace
{
    public static bool IsSolid => false;
}

/// <summary>Three dimensions.</summary>
internal struct Solid : ISpace
{
    public static bool IsSolid => true;
}
