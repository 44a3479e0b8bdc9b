using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using FastShell.Kernels.Neighbours;
using FastShell.Simulation.MonteCarlo;
using static System.FormattableString;

namespace FastShell.Simulation.Runs;

/// <summary>Writes and reads checkpoint.bin: a signature, a version, the state, and an XXH64 of all that, little-endian.</summary>
internal static class CheckpointFile
{
    private const int FormatVersion = 1;

    private static ReadOnlySpan<byte> Signature => "FastShell checkpoint\n"u8;

    public static void Write(Stream stream, Checkpoint checkpoint)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Signature);
        writer.Write(FormatVersion);
        writer.Write(checkpoint.Version);
        writer.Write(SummaryJson.TextOf(checkpoint.Settings));
        writer.Write(Spelling.Of(checkpoint.Kernel));
        writer.Write(checkpoint.StartFingerprint);
        writer.Write(checkpoint.PotentialFingerprint);
        writer.Write(checkpoint.Notes.Count);
        checkpoint.Notes.ToList().ForEach(writer.Write);
        WriteParticles(writer, checkpoint.Particles);
        checkpoint.Chain!.Value.Write(writer);
        checkpoint.Averages.Write(writer);
        writer.Write(checkpoint.ProductionSeconds);
        (long length, long frames, long indexOffset, long indexCapacity) = checkpoint.Trajectory;
        Array.ForEach([checkpoint.SeriesLength, length, frames, indexOffset, indexCapacity], writer.Write);

        var hash = new XxHash64();
        stream.Position = 0;
        hash.Append(stream);
        writer.Write(hash.GetCurrentHashAsUInt64());
    }

    public static Checkpoint Read(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        if (!bytes.AsSpan().StartsWith(Signature) || bytes.Length < Signature.Length + sizeof(int) + sizeof(ulong))
        {
            throw Damaged(path, "it does not begin as a checkpoint does");
        }

        if (XxHash64.HashToUInt64(bytes.AsSpan(..^sizeof(ulong))) != BitConverter.ToUInt64(bytes.AsSpan(^sizeof(ulong))))
        {
            throw Damaged(path, "its checksum does not match");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, bytes.Length - Signature.Length));
        if (reader.ReadInt32() is not FormatVersion and int version)
        {
            throw new InputException(Invariant($"{path}: the checkpoint has format version {version}, but this program reads version {FormatVersion}. Use a newer FastShell."));
        }

        return new()
        {
            Version = reader.ReadString(),
            Settings = SummaryJson.SettingsFrom(reader.ReadString(), path),
            Kernel = Spelling.Find(reader.ReadString(), Enum.GetValues<InstructionSet>()) ?? InstructionSet.Auto,
            StartFingerprint = reader.ReadUInt64(),
            PotentialFingerprint = reader.ReadUInt64(),
            Notes = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())],
            Particles = ReadParticles(reader),
            Chain = ChainState.Read(reader),
            Averages = Averages.Read(reader),
            ProductionSeconds = reader.ReadDouble(),
            SeriesLength = reader.ReadInt64(),
            Trajectory = new(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64()),
        };
    }

    private static InputException Damaged(string path, string cause) =>
        new($"{path}: the checkpoint is damaged: {cause}. Restore it from a copy, or start again with --force in place of --resume.");

    private static void WriteParticles(BinaryWriter writer, Particles particles)
    {
        writer.Write(particles.Count);
        writer.Write(particles.Box.Width);
        writer.Write(particles.Box.Height);
        writer.Write(MemoryMarshal.AsBytes(particles.X.Span));
        writer.Write(MemoryMarshal.AsBytes(particles.Y.Span));
        writer.Write(MemoryMarshal.AsBytes(particles.Id.Span));
    }

    private static Particles ReadParticles(BinaryReader reader)
    {
        var particles = new Particles(reader.ReadInt32()) { Box = new(reader.ReadDouble(), reader.ReadDouble()) };
        reader.ReadExactly(MemoryMarshal.AsBytes(particles.X.Span));
        reader.ReadExactly(MemoryMarshal.AsBytes(particles.Y.Span));
        reader.ReadExactly(MemoryMarshal.AsBytes(particles.Id.Span));
        return particles;
    }
}
