using System.Numerics;

namespace FastShell.Kernels.Lanes;

/// <summary>Elementary functions on the ranges that kernels need, good to the rounding of T.</summary>
internal static unsafe class LaneMath<V, T>
    where V : struct, ILanes<V, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    [MethodImpl(AggressiveInlining)]
    public static V Constant(double value) => V.All(typeof(T) == typeof(float) ? (T)(object)(float)value : (T)(object)value);

    /// <summary>Adds values[start … end − 1] into the lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V AddRun(V sum, T* values, int start, int end)
    {
        do
        {
            sum += V.Select(V.First(end - start), V.Load(values + start), V.Zero);
            start += V.Count;
        }
        while (start < end);
        return sum;
    }

    /// <summary>2^x for x ≤ 0. Results stop at 2⁻⁶⁰ in single precision and 2⁻⁴⁰⁰ in double, clear of slow subnormal numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V Exp2(V x)
    {
        x = V.Max(x, Constant(typeof(T) == typeof(float) ? -60 : -400));
        V whole = V.Round(x), z = (x - whole) * Constant(0.6931471805599453), sum = Constant(1.0 / 5040);
        if (typeof(T) == typeof(double))
        {
            V tail = V.MulAdd(V.MulAdd(z, Constant(1.0 / 479001600), Constant(1.0 / 39916800)), z, Constant(1.0 / 3628800));
            sum = V.MulAdd(V.MulAdd(V.MulAdd(tail, z, Constant(1.0 / 362880)), z, Constant(1.0 / 40320)), z, sum);
        }

        sum = V.MulAdd(V.MulAdd(V.MulAdd(V.MulAdd(sum, z, Constant(1.0 / 720)), z, Constant(1.0 / 120)), z, Constant(1.0 / 24)), z, Constant(1.0 / 6));
        return V.Scale(V.MulAdd(V.MulAdd(V.MulAdd(sum, z, Constant(0.5)), z, Constant(1)), z, Constant(1)), whole);
    }

    /// <summary>cos(πx/2) for |x| ≤ 1, by its Taylor series.</summary>
    [MethodImpl(AggressiveInlining)]
    public static V CosHalfPi(V x)
    {
        V z = x * x * Constant(-Math.PI * Math.PI / 4), sum = Constant(1.0 / 479001600);
        if (typeof(T) == typeof(double))
        {
            V tail = V.MulAdd(V.MulAdd(z, Constant(1.0 / 2432902008176640000), Constant(1.0 / 6402373705728000)), z, Constant(1.0 / 20922789888000));
            sum = V.MulAdd(V.MulAdd(tail, z, Constant(1.0 / 87178291200)), z, sum);
        }

        sum = V.MulAdd(V.MulAdd(V.MulAdd(sum, z, Constant(1.0 / 3628800)), z, Constant(1.0 / 40320)), z, Constant(1.0 / 720));
        return V.MulAdd(V.MulAdd(V.MulAdd(sum, z, Constant(1.0 / 24)), z, Constant(0.5)), z, Constant(1));
    }
}
