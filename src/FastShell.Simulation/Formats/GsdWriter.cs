using System.Text;

namespace FastShell.Simulation;

/// <summary>
/// Writes two-dimensional frames in periodic rectangles as GSD, file version 2.0 and schema hoomd 1.4. Data goes in
/// before the index entries that point to it, so the file is readable wherever it is cut off.
/// </summary>
internal sealed class GsdWriter : TrajectoryWriter
{
    private const int HeaderSize = 256, NameListSize = 1024, EntrySize = 32, FramesInFirstIndex = 16;
    private const byte UInt8 = 1, UInt32 = 3, UInt64 = 4, Float32 = 9, Float64 = 10;

    // In the order of their ids, which is the order that a frame's index entries must have.
    private static readonly Chunk[] Chunks =
    [
        new("configuration/step", UInt64, _ => 1, 1, (to, frame) => to.Write(frame.Step ?? 0)),
        new("configuration/dimensions", UInt8, _ => 1, 1, (to, _) => to.Write((byte)2)),
        new("configuration/box", Float32, _ => 6, 1, (to, frame) => Array.ForEach([frame.Cell.A.X, frame.Cell.B.Y, 0, 0, 0, 0], value => to.Write((float)value))),
        new("particles/N", UInt32, _ => 1, 1, (to, frame) => to.Write(frame.Positions.Count)),
        new("particles/position", Float32, frame => frame.Positions.Count, 3, WritePositions),
        new("log/energy", Float64, _ => 1, 1, (to, frame) => to.Write(frame.Energy!.Value)),
        new("log/particles/energies", Float64, frame => frame.Positions.Count, 1, WriteEnergies),
        new("log/formatVersion", UInt32, _ => 1, 1, (to, _) => to.Write(1)),
    ];

    private readonly Stream stream;
    private TrajectoryMark mark;

    public GsdWriter(Stream stream, TrajectoryMark from)
    {
        this.stream = stream;
        long firstCapacity = FramesInFirstIndex * Chunks.Length;
        mark = from.Length > 0 ? from : new(HeaderSize + NameListSize + (EntrySize * firstCapacity), 0, HeaderSize + NameListSize, firstCapacity);
        using BinaryWriter writer = Writer();
        WriteHeader(writer);
        writer.Write(Padded(string.Concat(Chunks.Select(chunk => chunk.Name + '\0')), NameListSize));
        ClearUnusedIndex(writer);
        stream.SetLength(mark.Length);
    }

    public override TrajectoryMark Mark => mark;

    private long UsedIndexBytes => EntrySize * Chunks.Length * mark.Frames;

    /// <summary>The frame must have its energies.</summary>
    public override void Append(Frame frame)
    {
        using BinaryWriter writer = Writer();
        if (UsedIndexBytes == EntrySize * mark.IndexCapacity)
        {
            DoubleIndex(writer);
        }

        stream.Position = mark.Length;
        long[] offsets = new long[Chunks.Length];
        for (int id = 0; id < Chunks.Length; id++)
        {
            offsets[id] = stream.Position;
            Chunks[id].Write(writer, frame);
        }

        long end = stream.Position;
        stream.Position = mark.IndexOffset + UsedIndexBytes;
        for (int id = 0; id < Chunks.Length; id++)
        {
            writer.Write(mark.Frames);
            writer.Write((long)Chunks[id].Rows(frame));
            writer.Write(offsets[id]);
            writer.Write(Chunks[id].Columns);
            writer.Write((ushort)id);
            writer.Write([Chunks[id].Type, 0]);
        }

        mark = mark with { Length = end, Frames = mark.Frames + 1 };
    }

    private static byte[] Padded(string text, int length) => Encoding.ASCII.GetBytes(text.PadRight(length, '\0'));

    private static void WritePositions(BinaryWriter writer, Frame frame)
    {
        foreach (Vector3D position in frame.Positions)
        {
            writer.Write(Centred(position.X, frame.Cell.A.X));
            writer.Write(Centred(position.Y, frame.Cell.B.Y));
            writer.Write(0f);
        }
    }

    /// <summary>The box is centred on the origin, and a coordinate must lie in [−L/2, L/2) after rounding.</summary>
    private static float Centred(double coordinate, double side)
    {
        float half = (float)side / 2, centred = (float)(coordinate - (side * (Math.Floor(coordinate / side) + 0.5)));
        return centred >= half || centred < -half ? -half : centred;
    }

    private static void WriteEnergies(BinaryWriter writer, Frame frame)
    {
        foreach (double energy in frame.Energies!)
        {
            writer.Write(energy);
        }
    }

    private BinaryWriter Writer() => new(stream, Encoding.UTF8, leaveOpen: true);

    private void WriteHeader(BinaryWriter writer)
    {
        stream.Position = 0;
        Array.ForEach([0x65DF65DF65DF65DF, mark.IndexOffset, mark.IndexCapacity, HeaderSize, NameListSize / 64], writer.Write);
        writer.Write((1 << 16) | 4);
        writer.Write(2 << 16);
        writer.Write(Padded("FastShell", 64));
        writer.Write(Padded("hoomd", 64 + 80));
    }

    private void ClearUnusedIndex(BinaryWriter writer)
    {
        stream.Position = mark.IndexOffset + UsedIndexBytes;
        writer.Write(new byte[(EntrySize * mark.IndexCapacity) - UsedIndexBytes]);
    }

    /// <summary>A full index is copied to the end of the file, and the header is pointed at it last.</summary>
    private void DoubleIndex(BinaryWriter writer)
    {
        byte[] entries = new byte[UsedIndexBytes];
        stream.Position = mark.IndexOffset;
        stream.ReadExactly(entries);
        stream.Position = mark.Length;
        writer.Write(entries);
        mark = new(mark.Length + (2 * entries.Length), mark.Frames, mark.Length, 2 * mark.IndexCapacity);
        ClearUnusedIndex(writer);
        WriteHeader(writer);
    }

    private sealed record Chunk(string Name, byte Type, Func<Frame, int> Rows, int Columns, Action<BinaryWriter, Frame> Write);
}
