namespace FastShell.Simulation;

/// <summary>Reads configurations of particles from files.</summary>
public static class FrameFile
{
    /// <summary>The frames of an extended XYZ file, each read only when the enumeration reaches it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="sigma">The shell diameter in the file's unit of length. Lengths are divided by it.</param>
    /// <param name="warn">Told when the last frame is cut short, and so left out.</param>
    /// <param name="energyKey">The column of the particles' energies, if it is neither energies nor local_energy.</param>
    /// <exception cref="InputException">The file cannot be read, is malformed, or holds no complete frame.</exception>
    public static IEnumerable<Frame> Read(string path, double sigma = 1, Action<string>? warn = null, string? energyKey = null) =>
        sigma > 0 && double.IsFinite(sigma)
            ? ReadXyz(path, sigma, warn, energyKey)
            : throw new InputException(FormattableString.Invariant($"sigma must be a finite number above 0, not {sigma}."));

    private static IEnumerable<Frame> ReadXyz(string path, double sigma, Action<string>? warn, string? energyKey)
    {
        using var reader = new XyzReader(path, sigma, warn, energyKey);
        while (reader.Next() is { } frame)
        {
            yield return frame;
        }
    }
}
