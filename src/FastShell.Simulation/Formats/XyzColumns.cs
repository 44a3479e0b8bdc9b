using static System.FormattableString;

namespace FastShell.Simulation;

/// <summary>Where a row of extended XYZ keeps the fields that are read.</summary>
/// <param name="Count">The number of fields in a row.</param>
/// <param name="Position">The index of x.</param>
/// <param name="HasZ">Whether a third coordinate follows x and y.</param>
/// <param name="Energy">The index of the particle's energy, if any.</param>
/// <param name="Id">The index of the particle's id, if any.</param>
/// <param name="AllowsMore">Whether rows may hold further fields, as in plain XYZ.</param>
internal sealed record XyzColumns(int Count, int Position, bool HasZ, int? Energy, int? Id, bool AllowsMore)
{
    private const int MaxCount = 100_000;

    private static readonly string[] UsualEnergyNames = ["energies", "local_energy"];

    /// <summary>The index of the particle's species, if any.</summary>
    public int? Species { get; private init; }

    public required IReadOnlyList<string> Names { get; init; }

    /// <summary>The names that the energy was looked for under.</summary>
    public required IReadOnlyList<string> EnergyNames { get; init; }

    public static XyzColumns Parse(string? properties, string? energyKey)
    {
        string[] energyNames = energyKey is null ? UsualEnergyNames : [energyKey];
        if (properties is null)
        {
            return new(Count: 4, Position: 1, HasZ: true, Energy: null, Id: null, AllowsMore: true) { Species = 0, Names = ["species", "pos"], EnergyNames = energyNames };
        }

        var columns = new Dictionary<string, (int Index, int Width)>();
        int count = 0;
        foreach (string[] entry in properties.Split(':').Chunk(3))
        {
            if (entry is not [{ Length: > 0 } name, "S" or "I" or "R" or "L", var text] || TextNumber.TryWhole(text) is not (>= 1 and long width) || width > MaxCount - count)
            {
                throw new FormatException($"Properties lists name:type:count with types S, I, R and L, which {InputFile.Quote(string.Join(':', entry))} is not.");
            }

            if (!columns.TryAdd(name, (count, (int)width)))
            {
                throw new FormatException($"Properties lists {InputFile.Quote(name)} twice.");
            }

            count += (int)width;
        }

        if (!(columns.TryGetValue("pos", out var position) || columns.TryGetValue("positions", out position)) || position.Width is not (2 or 3))
        {
            throw new FormatException("Properties must list the positions, as pos:R:3.");
        }

        return new(count, position.Index, position.Width == 3, energyNames.Select(Scalar).FirstOrDefault(index => index is not null), Scalar("id"), AllowsMore: false)
        {
            Species = columns.TryGetValue("species", out var species) || columns.TryGetValue("type", out species) || columns.TryGetValue("Z", out species) ? species.Index : null,
            Names = [.. columns.Keys],
            EnergyNames = energyNames,
        };

        int? Scalar(string name) => !columns.TryGetValue(name, out var column) ? null
            : column.Width == 1 ? column.Index
            : throw new FormatException(Invariant($"Properties must give {name} one column, not {column.Width}."));
    }

    /// <summary>Finds the fields of a row, which must be as many as the columns.</summary>
    public void Split(ReadOnlySpan<char> row, Span<Range> fields)
    {
        int found = 0;
        for (int at = 0; at < row.Length; at++)
        {
            if (char.IsWhiteSpace(row[at]))
            {
                continue;
            }

            int start = at;
            at = EndOfField(row, start);
            if (found < Count)
            {
                fields[found] = start..at;
            }

            found++;
        }

        if (found < Count || (found > Count && !AllowsMore))
        {
            throw new FormatException(Invariant($"expected a particle with {Count} columns, but found {found}."));
        }
    }

    private static int EndOfField(ReadOnlySpan<char> row, int start)
    {
        bool quoted = row[start] == '"';
        int at = start + 1;
        for (; at < row.Length && (quoted || !char.IsWhiteSpace(row[at])); at++)
        {
            if (quoted && row[at] == '\\')
            {
                at++;
            }
            else if (row[at] == '"')
            {
                quoted = false;
            }
        }

        return Math.Min(at, row.Length);
    }
}
