namespace FastShell;

/// <summary>The family of vector instructions that the kernels run on.</summary>
public enum InstructionSet
{
    /// <summary>The fastest that the processor has.</summary>
    Auto,

    /// <summary>No vector instructions; runs anywhere.</summary>
    Scalar,

    /// <summary>256-bit vectors, with fused multiply-add.</summary>
    Avx2,

    /// <summary>512-bit vectors.</summary>
    Avx512,

    /// <summary>128-bit vectors: NEON on Arm, and SSE on x86.</summary>
    Vector128,
}
