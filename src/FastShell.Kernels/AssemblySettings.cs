global using System.Runtime.CompilerServices;
global using FastShell.Kernels.Lanes;
global using static System.Runtime.CompilerServices.MethodImplOptions;

[module: SkipLocalsInit]
