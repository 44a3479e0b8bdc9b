namespace FastShell.Driver;

/// <summary>How to start this very program again.</summary>
internal static class Launcher
{
    public static string[] Words => Of(Environment.ProcessPath!, AppContext.BaseDirectory);

    public static string[] Of(string process, string programFolder) =>
        Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, Path.Combine(programFolder, "fastshell.dll")] : [process];
}
