namespace FastShell.Kernels.Lanes;

/// <summary>
/// One SIMD register of floats or doubles. Kernels are generic over it, and the JIT compiles each once per
/// instruction set. A mask is a value of the same type, which only comparisons make.
/// </summary>
internal unsafe interface ILanes<V, T>
    where V : struct, ILanes<V, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    /// <summary>How many such registers the processor has.</summary>
    static abstract int Registers { get; }

    static abstract V Zero { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract V Indices { get; }

    static abstract V All(T value);

    static abstract V Load(T* source);

    static abstract void Store(T* target, V value);

    /// <summary>Widens as many floats as there are lanes. For doubles only, as is <see cref="StoreFloats"/>.</summary>
    static abstract V LoadFloats(float* source);

    static abstract void StoreFloats(float* target, V value);

    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator -(V a);

    static abstract V operator *(V a, V b);

    static abstract V operator /(V a, V b);

    static abstract V operator <(V a, V b);

    static abstract V operator >(V a, V b);

    static abstract V operator &(V a, V b);

    static abstract V operator |(V a, V b);

    static abstract V operator ^(V a, V b);

    static abstract V Differs(V a, V b);

    /// <summary>a·b + c.</summary>
    static abstract V MulAdd(V a, V b, V c);

    /// <summary>c − a·b.</summary>
    static abstract V NegMulAdd(V a, V b, V c);

    /// <summary>Unspecified where either is NaN, as is <see cref="Max"/>.</summary>
    static abstract V Min(V a, V b);

    static abstract V Max(V a, V b);

    /// <summary><see cref="Max"/> unless both are negative, and then either. That lets words be compared in place of floats.</summary>
    static abstract V MaxOfPositive(V a, V b);

    /// <summary><see cref="Min"/> unless both are positive, likewise.</summary>
    static abstract V MinOfNegative(V a, V b);

    static abstract V Abs(V a);

    static abstract V Sqrt(V a);

    static abstract V Log(V a);

    static abstract V Round(V a);

    /// <summary>a · 2ⁿ, for whole n for which 2ⁿ is a normal number.</summary>
    static abstract V Scale(V a, V n);

    static abstract V Select(V mask, V whereSet, V elsewhere);

    /// <summary>The mask of the first <paramref name="count"/> lanes. The count may be negative, or beyond the last lane.</summary>
    static abstract V First(int count);

    /// <summary>The mask of the first <paramref name="count"/> lanes in which a &lt; limit and b &gt; 0. For floats only.</summary>
    static abstract V Within(V a, V limit, V b, int count);

    /// <summary>Raises lo to the end where the sign is negative, and lowers hi to it elsewhere. The sign must not be −0.</summary>
    static abstract void Narrow(V sign, V end, ref V lo, ref V hi);

    /// <summary>One bit per lane of a mask, the first lane lowest.</summary>
    static abstract uint Bits(V mask);

    static abstract T Sum(V a);

    /// <summary>Prepares a mask for <see cref="Pack"/>, once for all the vectors that it packs.</summary>
    static abstract V Packing(V mask);

    /// <summary>Moves the chosen lanes to the front. The rest hold finite values if the input does.</summary>
    static abstract V Pack(V packing, V a);

    /// <summary>source[indices[lane]], of an array with <paramref name="length"/> entries and padding. Other indices give any value.</summary>
    static abstract V Pick(T* source, int length, int* indices);

    /// <summary>The signed, wrapped differences source[lane] − origin. For floats only.</summary>
    static abstract V Offsets(uint* source, uint origin);

    /// <summary>The 64-bit products of the lanes, read as 32-bit words, with a factor. For floats only.</summary>
    static abstract V MultiplyWords(V words, uint factor, out V low);

    /// <summary>The wrapped sums of the lanes, read as 32-bit words. For floats only.</summary>
    static abstract V AddWords(V a, V b);

    /// <summary>The lanes as signed 32-bit words, rounded towards zero. For floats only.</summary>
    static abstract V ToWords(V a);

    /// <summary>first, first + stride, … as 32-bit words. For floats only.</summary>
    static abstract V Words(uint first, uint stride);
}
