using System.Text;

namespace FastShell.Tests;

/// <summary>A temporary folder for one test. Its name holds a space, as users' folders do.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fastshell test ").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text, Encoding? encoding = null)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text, encoding ?? new UTF8Encoding(false));
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
