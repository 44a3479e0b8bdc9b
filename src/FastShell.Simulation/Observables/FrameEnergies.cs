using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Simulation.Models;

namespace FastShell.Simulation.Observables;

/// <summary>Per-particle energies of one frame after another, by the model for its dimensions. Random orientations go on from frame to frame.</summary>
internal sealed class FrameEnergies(Func<int, Model> modelIn, ulong seed, InstructionSet set)
{
    private readonly InstructionSet kernel = Machine.Kernel(set);
    private readonly Dictionary<int, (double Range, Func<NeighbourList, double> EnergyOf)> models = [];
    private readonly NeighbourList near = new();

    public double[] Of(Frame frame)
    {
        var neighbours = new FrameNeighbours(frame);
        if (!models.TryGetValue(frame.Dimensions, out (double Range, Func<NeighbourList, double> EnergyOf) known))
        {
            Model model = modelIn(frame.Dimensions);
            models[frame.Dimensions] = known = (model.Range, model.ParticleEnergy(kernel, new(seed, 0, Purpose.FrameOrientation)));
        }

        neighbours.Index(known.Range);
        double[] energies = new double[neighbours.Count];
        for (int particle = 0; particle < energies.Length; particle++)
        {
            neighbours.Gather(particle, near);
            energies[particle] = known.EnergyOf(near);
        }

        return energies;
    }
}
