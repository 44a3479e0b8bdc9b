using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Shell;

namespace FastShell.Kernels.Symmetry;

/// <summary>A fitted energy in double precision, with its virial, and a watch on the training range.</summary>
internal sealed class FittedMeter<D>(LinearModel model) : IEnergyMeter
    where D : struct, ILanes<D, double>
{
    // Near √ε, where a forward difference is at its best: the virial is good to about 1e-7.
    private const double Stretch = 1.0 / (1 << 26);

    private readonly Descriptors<D> descriptors = new([.. model.Terms.Select(term => term.Function)], model.Cutoff);
    private readonly double[] values = new double[model.Terms.Length], stretched = new double[model.Terms.Length];
    private double energy, virial;

    public Excursion LastExcursion { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public void Add(NeighbourList near)
    {
        descriptors.Evaluate(near, values);
        descriptors.Evaluate(near, stretched, 1 + Stretch);
        double own = model.Intercept;
        LastExcursion = default;
        for (int k = 0; k < values.Length; k++)
        {
            (_, double coefficient, double min, double max) = model.Terms[k];
            own += coefficient * values[k];
            virial += coefficient * (stretched[k] - values[k]) / Stretch;
            if (values[k] < min || values[k] > max)
            {
                double excess = Math.Max(min - values[k], values[k] - max) / Math.Max(max - min, 1e-300);
                LastExcursion = excess > LastExcursion.Excess ? new(excess, k, values[k]) : LastExcursion;
            }
        }

        energy += own;
    }

    public EnergyAndVirial Take()
    {
        var total = new EnergyAndVirial(energy, virial);
        energy = virial = 0;
        return total;
    }
}
