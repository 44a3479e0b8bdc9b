using static System.FormattableString;

namespace FastShell.Simulation;

/// <summary>Reads extended XYZ one frame at a time.</summary>
internal sealed class XyzReader(string path, double sigma, Action<string>? warn, string? energyKey) : IDisposable
{
    private readonly LineReader lines = new(path);
    private long completeFrames;

    private string Origin => Invariant($"{path}, frame {completeFrames + 1}");

    /// <summary>The next complete frame, or null after the last.</summary>
    public Frame? Next()
    {
        try
        {
            return ReadFrame();
        }
        catch (FormatException e)
        {
            throw new InputException(Invariant($"{Origin}, line {lines.Number}: {e.Message}"), e);
        }
    }

    public void Dispose() => lines.Dispose();

    private static int ParseCount(ReadOnlySpan<char> line) =>
        TextNumber.TryWhole(line) is >= 1 and <= SettingsValidator.MaxParticles and long count
            ? (int)count
            : throw new FormatException(Invariant(
                $"an extended XYZ frame starts with its number of particles, from 1 to {SettingsValidator.MaxParticles}, not {InputFile.Quote(line.Trim())}."));

    private Frame? ReadFrame()
    {
        if (!TryReadFilledLine(out ReadOnlySpan<char> line))
        {
            return completeFrames > 0 ? null : throw new InputException($"{path}: the file holds no frame.");
        }

        int count = ParseCount(line);
        if (!lines.TryRead(out line) || !lines.Terminated)
        {
            return CutShort("the file ends before the first particle");
        }

        var builder = new XyzFrameBuilder(XyzHeader.Parse(line.TrimEnd().ToString(), sigma, energyKey), sigma);
        for (int row = 0; row < count; row++)
        {
            if (!TryReadFilledLine(out line) || (!lines.Terminated && row < count - 1))
            {
                return CutShort(Invariant($"the file ends after {row} of {count} particles"));
            }

            // A number that was cut still parses; only the missing line end gives it away.
            if (!lines.Terminated && line[^1] != '\r' && !builder.EndsLikeEveryRow(line))
            {
                return CutShort(Invariant($"line {lines.Number} has no line end (add one if the line is complete)"));
            }

            try
            {
                builder.Add(line);
            }
            catch (FormatException) when (!lines.Terminated)
            {
                return CutShort(Invariant($"the file ends within line {lines.Number}"));
            }
        }

        Frame frame = builder.Build(Origin);
        completeFrames++;
        return frame;
    }

    /// <summary>False when only blank lines remain.</summary>
    private bool TryReadFilledLine(out ReadOnlySpan<char> line)
    {
        if (lines.TryRead(out line) && !line.IsWhiteSpace())
        {
            return true;
        }

        long blank = lines.Number;
        return lines.SkipToEnd() ? false : throw new InputException(Invariant($"{Origin}, line {blank}: blank lines may only follow the last frame."));
    }

    private Frame? CutShort(string cause)
    {
        if (completeFrames == 0)
        {
            throw new InputException($"{Origin}: the only frame is cut short: {cause}.");
        }

        warn?.Invoke($"{Origin} is cut short and was left out: {cause}.");
        return null;
    }
}
