using System.Globalization;
using System.Text.Unicode;
using FastShell.Kernels.Neighbours;
using FastShell.Simulation.Observables;

namespace FastShell.Simulation;

/// <summary>Writes series.csv. The version is a column, because many CSV readers take no comment lines.</summary>
internal static class SeriesCsv
{
    public static ReadOnlySpan<byte> Header => "sweep,density,energy,pressure,chi6,width,height,formatVersion\n"u8;

    public static void WriteRow(Stream stream, long sweep, Sample sample, Box box)
    {
        Span<byte> row = stackalloc byte[256];
        Utf8.TryWrite(
            row, CultureInfo.InvariantCulture, $"{sweep},{sample.Density},{sample.Energy},{sample.Pressure},{sample.Chi6},{box.Width},{box.Height},1\n", out int length);
        stream.Write(row[..length]);
    }
}
