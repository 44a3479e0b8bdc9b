using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Shell;

namespace FastShell.Simulation.Models;

/// <summary>The many-body shell energy, summed over Voronoi faces.</summary>
internal sealed class ExactModel(ModelSettings settings) : Model(settings)
{
    public override double ParticleEnergy(NeighbourList near) => ExactReference.Energy(near);

    protected override Sweeper CreateSweeper<F>() => new Sweeper<ExactKernel<F>, F>(new((float)CoreDiameter));

    protected override IEnergyMeter CreateMeter<F, D>() => new ExactMeter<D>();
}
