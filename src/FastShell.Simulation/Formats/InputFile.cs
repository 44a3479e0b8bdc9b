using System.Text;
using System.Text.Json;

namespace FastShell.Simulation;

/// <summary>Opens the user's text files, turning what can go wrong into an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    private const int MaxJsonLength = 1 << 24;
    private const int MaxExcerptLength = 40;

    /// <summary>Opens UTF-8, or whatever a byte order mark announces.</summary>
    public static StreamReader OpenText(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("The file name is empty.");
        }

        try
        {
            // A run may still be appending to the file.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = e is FileNotFoundException or DirectoryNotFoundException ? "no such file."
                : Directory.Exists(path) ? "is a folder, not a file."
                : $"cannot be read. {e.Message}";
            throw new InputException($"{path}: {cause}", e);
        }
    }

    /// <summary>Reads a JSON object, in which comments and trailing commas are allowed.</summary>
    public static JsonElement ReadJsonObject(string path)
    {
        string text = ReadBounded(path);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException($"{path}: the file is empty.");
        }

        try
        {
            using var document = JsonDocument.Parse(text, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? document.RootElement.Clone()
                : throw new InputException($"{path}: the file must hold one JSON object, {{ ... }}.");
        }
        catch (JsonException e)
        {
            // The parser appends a position of its own, counted from zero.
            string cause = e.Message.Split(" LineNumber:")[0];
            int line = (int)(e.LineNumber ?? 0);
            ReadOnlySpan<char> content = text.Split('\n').ElementAtOrDefault(line).AsSpan().Trim();
            int start = (int)Math.Clamp((e.BytePositionInLine ?? 0) - (MaxExcerptLength / 2), 0, Math.Max(0, content.Length - MaxExcerptLength));
            throw new InputException(FormattableString.Invariant($"{path}, line {line + 1}: malformed JSON near {Quote(content[start..])}: {cause}"), e);
        }
    }

    /// <summary>Quotes input for a message: short, on one line, and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string excerpt = text.Length > MaxExcerptLength ? $"{text[..MaxExcerptLength]}..." : text.ToString();
        return $"'{string.Concat(excerpt.Select(c => char.IsControl(c) ? '?' : c))}'";
    }

    private static string ReadBounded(string path)
    {
        using StreamReader reader = OpenText(path);
        var text = new StringBuilder();
        Span<char> block = stackalloc char[4096];
        for (int length; (length = reader.Read(block)) > 0;)
        {
            if (text.Append(block[..length]).Length > MaxJsonLength)
            {
                throw new InputException($"{path}: the file is too large to be the JSON document that belongs here.");
            }
        }

        return text.ToString();
    }
}
