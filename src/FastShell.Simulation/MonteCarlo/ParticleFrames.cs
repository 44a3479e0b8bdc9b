using FastShell.Kernels.Neighbours;

namespace FastShell.Simulation.MonteCarlo;

/// <summary>Converts between frames and the fixed-point particles of a run.</summary>
internal static class ParticleFrames
{
    /// <summary>The frame must be a periodic rectangle.</summary>
    public static Particles ToParticles(this Frame frame)
    {
        var particles = new Particles(frame.Positions.Count) { Box = new(frame.Cell.A.X, frame.Cell.B.Y) };
        for (int id = 0; id < particles.Count; id++)
        {
            particles.X.Span[id] = Box.ToFixed(frame.Positions[id].X, particles.Box.Width);
            particles.Y.Span[id] = Box.ToFixed(frame.Positions[id].Y, particles.Box.Height);
            particles.Id.Span[id] = id;
        }

        return particles;
    }
}
