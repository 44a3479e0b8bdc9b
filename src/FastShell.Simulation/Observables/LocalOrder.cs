using FastShell.Kernels.Lanes;
using FastShell.Kernels.Neighbours;
using FastShell.Kernels.Order;

namespace FastShell.Simulation.Observables;

/// <summary>|ψ6|² of each particle of a run, over the same neighbours as χ6.</summary>
internal static class LocalOrder
{
    /// <summary>In the order in which the particles are stored.</summary>
    public static float[] Of(Particles particles, Observer observer)
    {
        var sann = new SannKernel<ScalarLanes<double>>();
        var near = new NeighbourList();
        float[] order = new float[particles.Count];
        Array.Fill(order, float.NaN);

        // In a periodic box a wide enough search always settles.
        for (double radius = 2 * Math.Sqrt(particles.Box.Area / particles.Count); Array.Exists(order, float.IsNaN); radius *= 1.5)
        {
            CellList cells = observer.Neighbours(particles, radius);
            for (int particle = 0; particle < order.Length; particle++)
            {
                if (float.IsNaN(order[particle]))
                {
                    cells.Gather(particle, radius, near);
                    order[particle] = (float)sann.BondOrder(near, 6);
                }
            }
        }

        return order;
    }
}
