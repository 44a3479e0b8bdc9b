using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Randomness;
using FastShell.Kernels.Shell;

namespace FastShell.Simulation.Models;

/// <summary>The many-body shell energy, summed over Voronoi faces.</summary>
internal sealed class ExactModel(ModelSettings settings) : Model(settings)
{
    public override Func<NeighbourList, double> ParticleEnergy(InstructionSet set, RandomStream random) => ExactReference.Energy;

    protected override Sweeper CreateSweeper<F>() => new Sweeper<ExactKernel<F>, F>(new((float)CoreDiameter));

    protected override IEnergyMeter CreateMeter<F, D>() => new ExactMeter<D>();
}
