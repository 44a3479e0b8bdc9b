using FastShell.Kernels.Lanes;
using FastShell.Kernels.Moves;
using FastShell.Kernels.Neighbours;

namespace FastShell.Kernels.Tests;

/// <summary>A particle that is about to move, among others. It straddles the corner of a periodic box.</summary>
internal sealed unsafe class Scene
{
    private static readonly Box Box = new(9.3, 8.7);

    private readonly RowGrid grid = new();
    private readonly Particles particles;
    private readonly int dx, dy;

    public Scene(IEnumerable<(double X, double Y)> others, double stepX, double stepY, double range = 1)
    {
        (double X, double Y)[] all = [(0, 0), .. others];
        particles = new(all.Length) { Box = Box };
        for (int i = 0; i < all.Length; i++)
        {
            (particles.X.Data[i], particles.Y.Data[i]) = (Box.ToFixed(all[i].X, Box.Width), Box.ToFixed(all[i].Y, Box.Height));
        }

        // A displacement has the 24 bits of a float.
        (dx, dy) = ((int)(float)(int)Box.ToFixed(stepX, Box.Width), (int)(float)(int)Box.ToFixed(stepY, Box.Height));
        grid.Build(particles, range + (Math.Max(Math.Abs(stepX), Math.Abs(stepY)) / 2));
    }

    public GridView Grid => grid.View;

    public int[] Slots => [.. Enumerable.Range(0, Grid.Rows).SelectMany(row =>
    {
        int* starts = Grid.BinStarts + (row * Grid.RowStride);
        return Enumerable.Range(starts[0], starts[Grid.Bins] - starts[0]);
    })];

    /// <summary>Up to <paramref name="count"/> others between two radii, with no core overlapping another or the mover's.</summary>
    public static Scene Random(Random random, int count, double radius, double step, double core = 0.5, double range = 1)
    {
        double stepX = step * ((2 * random.NextDouble()) - 1), stepY = step * ((2 * random.NextDouble()) - 1);
        return new(Scatter(random, count, radius, core, (stepX, stepY)), stepX, stepY, range);
    }

    public static List<(double X, double Y)> Scatter(Random random, int count, double radius, double core, (double X, double Y) alsoClear = default)
    {
        List<(double X, double Y)> placed = [];
        for (int attempt = 0; attempt < 60 * count && placed.Count < count; attempt++)
        {
            double r = radius * Math.Sqrt(random.NextDouble()), angle = Math.Tau * random.NextDouble();
            (double X, double Y) at = (r * Math.Cos(angle), r * Math.Sin(angle));
            if (placed.Append((0, 0)).Append(alsoClear).All(other => double.Hypot(other.Item1 - at.X, other.Item2 - at.Y) > core + 1e-6))
            {
                placed.Add(at);
            }
        }

        return placed;
    }

    /// <summary>The sites of a lattice around the origin, turned by an angle and shaken by up to <paramref name="jitter"/>.</summary>
    public static IEnumerable<(double X, double Y)> Lattice(bool hexagonal, double spacing, double angle = 0, double jitter = 0, Random random = null) =>
        from i in Enumerable.Range(-5, 11)
        from j in Enumerable.Range(-5, 11)
        let x = spacing * (i + (hexagonal ? j / 2.0 : 0))
        let y = spacing * j * (hexagonal ? Math.Sqrt(0.75) : 1)
        where (i, j) != (0, 0) && double.Hypot(x, y) < 1.8
        select ((x * Math.Cos(angle)) - (y * Math.Sin(angle)) + Shake(jitter, random), (x * Math.Sin(angle)) + (y * Math.Cos(angle)) + Shake(jitter, random));

    public static NeighbourList ListOf(IEnumerable<(double X, double Y)> vectors)
    {
        var list = new NeighbourList();
        foreach ((double x, double y) in vectors)
        {
            list.Add(x, y);
        }

        return list;
    }

    /// <summary>The move, in a table's first column.</summary>
    public Trial Move(uint* table)
    {
        var trial = new Trial(table);
        (*trial.X, *trial.Y) = (0, 0);
        trial.Aim(Grid, ScalarLanes<float>.All(dx), ScalarLanes<float>.All(dy));
        return trial;
    }

    /// <summary>Each particle's neighbours by brute force, in double precision.</summary>
    public NeighbourList[] Neighbours(bool moved, double range = 1, double scale = 1)
    {
        (double X, double Y)[] at = [.. Enumerable.Range(0, particles.Count).Select(i => (
            ((int)particles.X.Data[i] + (moved && i == 0 ? dx : 0)) * Box.Unit * Box.Width * scale,
            ((int)particles.Y.Data[i] + (moved && i == 0 ? dy : 0)) * Box.Unit * Box.Height * scale))];
        return [.. at.Select((home, i) => ListOf(
            at.Where((_, j) => j != i).Select(other => (X: other.X - home.X, Y: other.Y - home.Y)).Where(d => double.Hypot(d.X, d.Y) < range)))];
    }

    public double Total(Func<NeighbourList, double> energy, bool moved = false, double range = 1, double scale = 1) => Neighbours(moved, range, scale).Sum(energy);

    public double Change(Func<NeighbourList, double> energy, double range = 1) => Total(energy, true, range) - Total(energy, false, range);

    private static double Shake(double jitter, Random random) => jitter == 0 ? 0 : jitter * ((2 * random.NextDouble()) - 1);
}

/// <summary>A move kernel of any instruction set, applied to scenes.</summary>
internal sealed unsafe class KernelUnderTest(IMoveKernel kernel)
{
    public double Change(Scene scene)
    {
        uint* table = stackalloc uint[Trial.TableLength];
        float* changes = stackalloc float[IMoveKernel.Group];
        Trial trial = scene.Move(table);
        kernel.Changes(scene.Grid, &trial, 1, changes);
        GC.KeepAlive(scene);
        return *changes;
    }

    public double Energy(Scene scene, bool checkCores = true)
    {
        uint* table = stackalloc uint[Trial.TableLength];
        Trial* group = stackalloc Trial[IMoveKernel.Group];
        double energy = 0;
        foreach (int[] slots in scene.Slots.Chunk(IMoveKernel.Group))
        {
            for (int k = 0; k < slots.Length; k++)
            {
                group[k] = new(table + k);
                (*group[k].X, *group[k].Y) = (scene.Grid.X[slots[k]], scene.Grid.Y[slots[k]]);
                group[k].Aim(scene.Grid, ScalarLanes<float>.Zero, ScalarLanes<float>.Zero);
            }

            energy += kernel.Energy(scene.Grid, group, slots.Length, checkCores);
        }

        GC.KeepAlive(scene);
        return energy;
    }

    public static KernelUnderTest Of(InstructionSet set, ILaneFactory<IMoveKernel> factory) => new(Dispatch.Create(set, factory));
}
