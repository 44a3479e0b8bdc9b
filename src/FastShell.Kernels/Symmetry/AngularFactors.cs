using System.Numerics;

namespace FastShell.Kernels.Symmetry;

/// <summary>
/// The factors that a pool's G3 functions share, for one triangle in each lane: a Gaussian for each distinct η, which
/// carries the cutoffs, and a power for each distinct λ and ξ. One that doubles the last is a square of it.
/// </summary>
internal readonly unsafe struct AngularFactors<V, T>
    where V : struct, ILanes<V, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly LaneBuffer<Step> widths, shapes;
    private readonly LaneBuffer<T> factors, cosines = new(3 * V.Count);
    private readonly LaneBuffer<(nint Gaussian, nint Power)> terms;
    private readonly T perCutoffSquared;

    public AngularFactors(AngularFunction[] functions, double cutoff)
    {
        double[] etas = [.. functions.Select(function => function.Eta).Distinct().Order()];
        (double Lambda, double Xi)[] powers = [.. functions.Select(function => (function.Lambda, function.Xi)).Distinct().Order()];
        perCutoffSquared = T.CreateTruncating(1 / (cutoff * cutoff));
        widths = new(etas.Length);
        shapes = new(powers.Length);
        factors = new((etas.Length + powers.Length) * V.Count);
        terms = new(functions.Length);
        for (int k = 0, squarings = 0; k < etas.Length; k++)
        {
            // Each squaring doubles the rounding error, so a chain starts afresh after four.
            squarings = k > 0 && etas[k] == 2 * etas[k - 1] && squarings < 4 ? squarings + 1 : 0;
            widths.Data[k] = new(T.CreateTruncating(-etas[k] / Math.Log(2)), T.Zero, squarings > 0 ? 1 : 0, squarings == 0);
        }

        for (int k = 0; k < powers.Length; k++)
        {
            bool chained = k > 0 && powers[k].Lambda == powers[k - 1].Lambda && double.IsPow2(powers[k].Xi / powers[k - 1].Xi);
            double ratio = powers[k].Xi / (chained ? powers[k - 1].Xi : 1);
            int squarings = ratio >= 1 && double.IsPow2(ratio) ? Math.ILogB(ratio) : Step.General;
            shapes.Data[k] = new(T.CreateTruncating(powers[k].Xi), T.CreateTruncating(powers[k].Lambda / 2), squarings, !chained);
        }

        for (int term = 0; term < functions.Length; term++)
        {
            (double eta, double lambda, double xi) = functions[term];
            terms.Data[term] = (V.Count * Array.IndexOf(etas, eta), V.Count * (etas.Length + Array.IndexOf(powers, (lambda, xi))));
        }
    }

    public int Count => terms.Length;

    /// <summary>f(r) = cos²(πx/2), from x² = r² / cutoff².</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Fade(V xSquared)
    {
        V cosine = LaneMath<V, T>.CosHalfPi(xSquared);
        return cosine * cosine;
    }

    /// <summary>A function's value for the triangles computed last.</summary>
    [MethodImpl(AggressiveInlining)]
    public V Term(nint term) => V.Load(factors.Data + terms.Data[term].Gaussian) * V.Load(factors.Data + terms.Data[term].Power);

    /// <summary>Σ coefficient × function, for the triangles computed last.</summary>
    [MethodImpl(AggressiveInlining)]
    public V Weigh(T* coefficients)
    {
        // Two sums, because each step of one waits on the last. An odd count ends on padding, whose coefficient is zero.
        V even = V.Zero, odd = V.Zero;
        T* values = factors.Data;
        for ((nint Gaussian, nint Power)* term = terms.Data, end = term + terms.Length; term < end; term += 2, coefficients += 2)
        {
            even = V.MulAdd(V.All(coefficients[0]) * V.Load(values + term[0].Gaussian), V.Load(values + term[0].Power), even);
            odd = V.MulAdd(V.All(coefficients[1]) * V.Load(values + term[1].Gaussian), V.Load(values + term[1].Power), odd);
        }

        return even + odd;
    }

    /// <summary>
    /// Computes the factors from squared sides, for the angle between a and b, or summed over all three angles. Vectors
    /// go by aligned memory, because those on the stack straddle cache lines and are slow to read back.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Compute(T* aSquared, T* bSquared, T* cSquared, bool allAngles)
    {
        V a2 = V.Load(aSquared), b2 = V.Load(bSquared), c2 = V.Load(cSquared), scale = V.All(perCutoffSquared), perimeter = a2 + b2 + c2;
        V a = V.Sqrt(a2), b = V.Sqrt(b2), c = V.Sqrt(c2);
        V halves = LaneMath<V, T>.CosHalfPi(a2 * scale) * LaneMath<V, T>.CosHalfPi(b2 * scale) * LaneMath<V, T>.CosHalfPi(c2 * scale);
        V inverse = LaneMath<V, T>.Constant(0.5) / V.MulAdd(a * b, c, LaneMath<V, T>.Constant(1e-30)), fades = halves * (halves + halves), gaussian = V.Zero;
        T* next = factors.Data;
        for (Step* width = widths.Data, end = width + widths.Length; width < end; width++, next += V.Count)
        {
            gaussian = width->Fresh ? LaneMath<V, T>.Exp2(perimeter * V.All(width->Exponent)) : gaussian * gaussian;
            V.Store(next, gaussian * fades);
        }

        V.Store(cosines.Data, Clamp((a2 + b2 - c2) * c * inverse));
        if (allAngles)
        {
            V.Store(cosines.Data + V.Count, Clamp((a2 + c2 - b2) * b * inverse));
            V.Store(cosines.Data + (2 * V.Count), Clamp((b2 + c2 - a2) * a * inverse));
            PowersOfThree(next);
        }
        else
        {
            PowersOfOne(next);
        }
    }

    // Rounding may carry a cosine past ±1, where a fractional power has no value.
    [MethodImpl(AggressiveInlining)]
    private static V Clamp(V cosine) => V.Max(LaneMath<V, T>.Constant(-1), V.Min(LaneMath<V, T>.Constant(1), cosine));

    /// <summary>((1 + λ cos θ)/2)^ξ, or the start of a chain of squares that leads to it.</summary>
    [MethodImpl(AggressiveInlining)]
    private static V Begin(T* cosine, Step* shape)
    {
        V value = V.MulAdd(V.Load(cosine), V.All(shape->HalfLambda), LaneMath<V, T>.Constant(0.5));
        return shape->Squarings == Step.General ? Power(value, shape->Exponent) : value;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static V Power(V value, T exponent) =>
        V.Select(value > V.Zero, LaneMath<V, T>.Exp2(V.Log(V.Max(value, LaneMath<V, T>.Constant(1e-30))) * V.All(exponent / T.Log(T.One + T.One))), V.Zero);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PowersOfOne(T* next)
    {
        V power = V.Zero;
        for (Step* shape = shapes.Data, end = shape + shapes.Length; shape < end; shape++, next += V.Count)
        {
            power = shape->Fresh ? Begin(cosines.Data, shape) : power;
            for (int left = shape->Squarings; left > 0; left--)
            {
                power *= power;
            }

            V.Store(next, power);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void PowersOfThree(T* next)
    {
        V p = V.Zero, q = V.Zero, r = V.Zero;
        for (Step* shape = shapes.Data, end = shape + shapes.Length; shape < end; shape++, next += V.Count)
        {
            if (shape->Fresh)
            {
                (p, q, r) = (Begin(cosines.Data, shape), Begin(cosines.Data + V.Count, shape), Begin(cosines.Data + (2 * V.Count), shape));
            }

            for (int left = shape->Squarings; left > 0; left--)
            {
                (p, q, r) = (p * p, q * q, r * r);
            }

            V.Store(next, p + q + r);
        }
    }

    /// <summary>How one factor is made: afresh or from the one before, and then squared so many times.</summary>
    private readonly record struct Step(T Exponent, T HalfLambda, int Squarings, bool Fresh)
    {
        /// <summary>In place of squarings: the power is taken through a logarithm.</summary>
        public const int General = -1;
    }
}
