namespace FastShell.Simulation;

/// <summary>Replaces a file so that, whatever fails, it is either the whole old one or the whole new one.</summary>
internal static class AtomicFile
{
    public const string DraftSuffix = ".partial";

    /// <summary>The caller must be the only writer of the file, because the draft has a fixed name: a killed writer's is reused.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string draft = path + DraftSuffix;
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
