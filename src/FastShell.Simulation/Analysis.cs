using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Order;
using FastShell.Simulation.Models;
using FastShell.Simulation.Observables;

namespace FastShell.Simulation;

/// <summary>The bond order of a frame.</summary>
/// <param name="Chi">χm, the mean of |ψm|² over the particles; NaN if all are excluded.</param>
/// <param name="Excluded">Particles left out because they have too few others around them to define neighbours.</param>
public readonly record struct BondOrderResult(double Chi, int Excluded);

/// <summary>Measures single frames in double precision, in any cell.</summary>
public static class Analysis
{
    /// <summary>Each particle's energy in units of K, in the order of the frame. Cores play no part.</summary>
    /// <param name="frame">The particles.</param>
    /// <param name="model">The model; the exact one if absent.</param>
    /// <param name="seed">Fixes the orientations of <see cref="ModelKind.Points"/>.</param>
    /// <param name="set">The kernel, for the models that use one here.</param>
    /// <exception cref="InputException">The frame is three-dimensional, or two particles coincide.</exception>
    public static double[] Energies(Frame frame, ModelSettings? model = null, ulong seed = 0, InstructionSet set = InstructionSet.Auto) =>
        new FrameEnergies(Model.Of(SettingsValidator.Resolve(model ?? new())), seed, set).Of(frame);

    /// <summary>Each particle's energy under a fitted potential.</summary>
    /// <exception cref="InputException">The potential is malformed, the frame is three-dimensional, or two particles coincide.</exception>
    public static double[] FittedEnergies(Frame frame, Potential potential)
    {
        PotentialRules.Check(potential, "the potential");
        return new FrameEnergies(new FittedModel(new(), potential), 0, InstructionSet.Auto).Of(frame);
    }

    /// <summary>The symmetry functions of a frame: a row for each particle, and a column for each function.</summary>
    /// <param name="frame">The particles.</param>
    /// <param name="pool">The functions; the paper's if absent.</param>
    /// <param name="set">The kernel.</param>
    /// <exception cref="InputException">The frame is three-dimensional, two particles coincide, or the pool is at fault.</exception>
    public static double[][] Describe(Frame frame, Pool? pool = null, InstructionSet set = InstructionSet.Auto)
    {
        pool ??= Pool.Paper();
        PotentialRules.Check(pool, "the pool");
        return new FrameDescriber(pool, Machine.Kernel(set)).Describe(frame);
    }

    /// <summary>The m-fold bond order over solid-angle nearest neighbours (SANN).</summary>
    /// <exception cref="InputException">The frame is three-dimensional, two particles coincide, or m is below 1.</exception>
    public static BondOrderResult BondOrder(Frame frame, int m = 6)
    {
        if (m < 1)
        {
            throw new InputException(FormattableString.Invariant($"m must be 1 or more, not {m}."));
        }

        var neighbours = new FrameNeighbours(frame);
        PlaneCell plane = neighbours.Plane;
        double area = plane.PeriodicA && plane.PeriodicB ? Math.Abs(plane.SignedArea) : Math.Pow(neighbours.Extent, 2);

        // Images never run out, but an open frame has shown all that it holds once the search spans it.
        double widest = plane.PeriodicA ? double.PositiveInfinity : neighbours.Extent;
        double radius = Math.Clamp(2 * Math.Sqrt(area / neighbours.Count), 1e-6, 1.5), sum = 0;
        var near = new NeighbourList();
        List<int> unsettled = [.. Enumerable.Range(0, neighbours.Count)];
        for (bool spansAll = false; unsettled.Count > 0 && !spansAll; radius *= 1.5)
        {
            neighbours.Index(radius);
            unsettled.RemoveAll(particle =>
            {
                neighbours.Gather(particle, near);
                double order = SannReference.BondOrder(near, m);
                sum += double.IsNaN(order) ? 0 : order;
                return !double.IsNaN(order);
            });
            spansAll = radius > widest;
        }

        return new(sum / (neighbours.Count - unsettled.Count), unsettled.Count);
    }
}
