using System.Diagnostics;

namespace FastShell.Benchmarks.Comparisons;

/// <summary>Keeps this process and those that it starts on one core, because the cores of a shared machine differ in speed.</summary>
internal sealed class OneCore : IDisposable
{
    private readonly nint allowed;

    public OneCore()
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsWindows())
        {
            using var self = Process.GetCurrentProcess();
            allowed = self.ProcessorAffinity;
            self.ProcessorAffinity = allowed & -allowed;
        }
    }

    public void Dispose()
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsWindows())
        {
            using var self = Process.GetCurrentProcess();
            self.ProcessorAffinity = allowed;
        }
    }
}
