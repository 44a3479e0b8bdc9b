using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Symmetry;

/// <summary>All the functions of a pool for one particle, in double precision. Each thread needs its own.</summary>
internal abstract class Descriptors
{
    public static Descriptors Create(InstructionSet set, IReadOnlyList<SymmetryFunction> functions, double cutoff) =>
        Dispatch.Create(set, new Factory(functions, cutoff));

    /// <summary>Writes a value for each function, with all lengths times <paramref name="scale"/>. The list may reach beyond the cutoff.</summary>
    public abstract void Evaluate(NeighbourList near, Span<double> values, double scale = 1);

    private sealed class Factory(IReadOnlyList<SymmetryFunction> functions, double cutoff) : ILaneFactory<Descriptors>
    {
        Descriptors ILaneFactory<Descriptors>.Create<F, D>() => new Descriptors<D>(functions, cutoff);
    }
}

/// <summary>G2 takes one function in each lane, and G3 one triangle.</summary>
internal sealed unsafe class Descriptors<D> : Descriptors
    where D : struct, ILanes<D, double>
{
    private readonly double cutoff;
    private readonly RadialTable radial;
    private readonly int[] angularPlaces;
    private readonly LaneBuffer<double> radialSums, angularSums;
    private readonly AngularFactors<D, double> factors;
    private Triplets<D, double> triplets = new();
    private LaneBuffer<double> distances, fades;

    public Descriptors(IReadOnlyList<SymmetryFunction> functions, double cutoff)
    {
        this.cutoff = cutoff;
        radial = new(functions);
        angularPlaces = [.. Enumerable.Range(0, functions.Count).Where(place => functions[place] is AngularFunction)];
        radialSums = new(radial.Places.Length);
        factors = new([.. functions.OfType<AngularFunction>()], cutoff);
        angularSums = new(angularPlaces.Length * D.Count);
    }

    public override void Evaluate(NeighbourList near, Span<double> values, double scale = 1)
    {
        Radial(near, values, scale);
        if (angularPlaces.Length > 0)
        {
            Angular(near, values, scale);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Radial(NeighbourList near, Span<double> values, double scale)
    {
        distances = distances.AtLeast(near.Count);
        fades = fades.AtLeast(near.Count);
        double* r = distances.Data, fade = fades.Data;
        for (int first = 0; first < near.Count; first += D.Count)
        {
            D distance = D.Sqrt(D.Load(near.Squared + first)) * D.All(scale);
            D.Store(r + first, distance);
            D.Store(fade + first, AngularFactors<D, double>.Fade(distance * distance * D.All(1 / (cutoff * cutoff))));
        }

        for (int first = 0; first < radial.Places.Length; first += D.Count)
        {
            D exponent = D.Load(radial.Exponents.Data + first), shift = D.Load(radial.Shifts.Data + first), sum = D.Zero;
            for (nint j = 0, count = near.Count; j < count; j++)
            {
                D offset = D.All(r[j]) - shift;
                sum = D.MulAdd(LaneMath<D, double>.Exp2(exponent * offset * offset), D.All(fade[j]), sum);
            }

            D.Store(radialSums.Data + first, sum);
        }

        for (int k = 0; k < radial.Places.Length; k++)
        {
            values[radial.Places[k]] = radialSums.Data[k];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Angular(NeighbourList near, Span<double> values, double scale)
    {
        angularSums.Span.Clear();
        triplets.Count = 0;
        if (near.IsSolid)
        {
            triplets.Add<Solid>(near.X, near.Y, near.Z, near.Squared, near.Squared, near.Count, cutoff / scale);
        }
        else
        {
            triplets.Add<Flat>(near.X, near.Y, null, near.Squared, near.Squared, near.Count, cutoff / scale);
        }

        triplets.Close(cutoff / scale);
        for (int first = 0; first < triplets.Count; first += D.Count)
        {
            double* a2 = triplets.FirstOfJ + first, b2 = triplets.FirstOfK + first, c2 = triplets.Across + first;
            D.Store(a2, D.Load(a2) * D.All(scale * scale));
            D.Store(b2, D.Load(b2) * D.All(scale * scale));
            D.Store(c2, D.Load(c2) * D.All(scale * scale));
            factors.Compute(a2, b2, c2, allAngles: false);
            double* sum = angularSums.Data;
            for (nint term = 0; term < factors.Count; term++, sum += D.Count)
            {
                D.Store(sum, D.Load(sum) + factors.Term(term));
            }
        }

        for (int term = 0; term < angularPlaces.Length; term++)
        {
            values[angularPlaces[term]] = D.Sum(D.Load(angularSums.Data + (term * D.Count)));
        }
    }
}
