using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Simulation.Models;

namespace FastShell.Simulation.Observables;

/// <summary>Per-particle energies of one frame after another. Random orientations go on from frame to frame.</summary>
internal sealed class FrameEnergies(Model model, ulong seed, InstructionSet set)
{
    private readonly Func<NeighbourList, double> energyOf = model.ParticleEnergy(Machine.Kernel(set), new(seed, 0, Purpose.FrameOrientation));
    private readonly NeighbourList near = new();

    public double[] Of(Frame frame)
    {
        var neighbours = new FrameNeighbours(frame);
        neighbours.Index(model.Range);
        double[] energies = new double[neighbours.Count];
        for (int particle = 0; particle < energies.Length; particle++)
        {
            neighbours.Gather(particle, near);
            energies[particle] = energyOf(near);
        }

        return energies;
    }
}
