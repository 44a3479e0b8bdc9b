using System.Runtime.InteropServices;
using static System.FormattableString;

namespace FastShell.Simulation;

/// <summary>Gathers the rows of one extended XYZ frame. Memory follows the rows present, not the count announced.</summary>
internal sealed class XyzFrameBuilder(XyzHeader header, double sigma)
{
    private readonly Range[] fields = new Range[header.Columns.Count];
    private readonly List<Vector3D> positions = [];
    private readonly List<double> energies = [];
    private readonly List<long> ids = [];
    private string? commonEnding, firstSpecies, otherSpecies;

    public void Add(ReadOnlySpan<char> row)
    {
        XyzColumns columns = header.Columns;
        columns.Split(row, fields);
        positions.Add(new(
            TextNumber.Length(row[fields[columns.Position]], sigma, "x"),
            TextNumber.Length(row[fields[columns.Position + 1]], sigma, "y"),
            columns.HasZ ? TextNumber.Length(row[fields[columns.Position + 2]], sigma, "z") : 0));
        if (columns.Energy is { } energy)
        {
            energies.Add(TextNumber.Real(row[fields[energy]], "a particle's energy"));
        }

        if (columns.Id is { } id)
        {
            ids.Add(TextNumber.TryWhole(row[fields[id]]) ?? throw new FormatException($"id must be a whole number, not {InputFile.Quote(row[fields[id]])}."));
        }

        if (columns.Species is { } species)
        {
            firstSpecies ??= row[fields[species]].ToString();
            otherSpecies ??= row[fields[species]].SequenceEqual(firstSpecies) ? null : row[fields[species]].ToString();
        }

        commonEnding = positions.Count == 1 ? LastField(row).ToString() : EndsLikeEveryRow(row) ? commonEnding : null;
    }

    /// <summary>Whether the row's last field is that of all rows so far, as z = 0 is, which shows that it was not cut.</summary>
    public bool EndsLikeEveryRow(ReadOnlySpan<char> row) => commonEnding is not null && LastField(row).SequenceEqual(commonEnding);

    public Frame Build(string origin)
    {
        SortById(origin);
        Cell cell = header.Cell;
        Span<Vector3D> centres = CollectionsMarshal.AsSpan(positions);

        // Periodicity along z is often only the default of a file that omits pbc.
        bool planar = FrameShape.IsPlanar(cell, centres) && !(header.StatesPeriodicity && FrameShape.LayersTouch(cell));
        if (planar)
        {
            cell = cell with { A = cell.A with { Z = 0 }, B = cell.B with { Z = 0 }, PeriodicC = false };
            foreach (ref Vector3D centre in centres)
            {
                centre = centre with { Z = 0 };
            }
        }

        if (FrameShape.IsDegenerate(cell))
        {
            throw new InputException($"{origin}: the Lattice is degenerate: a periodic vector is zero, too long to compute with, or a combination of the others.");
        }

        return new()
        {
            Cell = cell,
            Positions = positions,
            Dimensions = planar ? 2 : 3,
            Energy = header.Energy,
            Energies = header.Columns.Energy is null ? null : energies,
            Step = header.Step,
            Origin = origin,
            Contents = new(header.Columns.Names, header.Keys, header.Columns.EnergyNames),
            MixedSpecies = firstSpecies is null || otherSpecies is null ? null : (firstSpecies, otherSpecies),
        };
    }

    private static ReadOnlySpan<char> LastField(ReadOnlySpan<char> row)
    {
        row = row.TrimEnd();
        return row[(row.LastIndexOfAny(' ', '\t') + 1)..];
    }

    private void SortById(string origin)
    {
        if (ids.Count == 0)
        {
            return;
        }

        if (energies.Count > 0)
        {
            ids.ToArray().AsSpan().Sort(CollectionsMarshal.AsSpan(energies));
        }

        CollectionsMarshal.AsSpan(ids).Sort(CollectionsMarshal.AsSpan(positions));
        for (int i = 1; i < ids.Count; i++)
        {
            if (ids[i] == ids[i - 1])
            {
                throw new InputException(Invariant($"{origin}: two particles have the id {ids[i]}."));
            }
        }
    }
}
