namespace FastShell.Kernels.Neighbours;

/// <summary>
/// The cell list of the moves: particles sorted into rows as high as the reach, and within a row into narrow bins.
/// Each row ends with ghosts of its first bins, so the candidates of a move are three contiguous runs and need no
/// gather. It is built once per sweep: a particle moves once in that time, and the reach allows for that step.
/// </summary>
internal sealed unsafe class RowGrid
{
    private LaneBuffer<uint> x, y;
    private LaneBuffer<int> ids, binStarts, rowsAround, bins;
    private GridView view;

    public ref readonly GridView View => ref view;

    /// <summary>Sorts the particles so that a window holds all within <paramref name="reach"/> along each axis.</summary>
    public void Build(Particles particles, double reach)
    {
        Lay(particles, reach);
        Sort(particles);
    }

    /// <summary>Copies the moved particles back, in the grid's order.</summary>
    public void Store(Particles particles)
    {
        for (int row = 0, stored = 0; row < view.Rows; row++)
        {
            int* starts = view.BinStarts + (row * view.RowStride);
            int count = starts[view.Bins] - starts[0];
            x.Span.Slice(starts[0], count).CopyTo(particles.X.Span[stored..]);
            y.Span.Slice(starts[0], count).CopyTo(particles.Y.Span[stored..]);
            ids.Span.Slice(starts[0], count).CopyTo(particles.Id.Span[stored..]);
            stored += count;
        }
    }

    private void Lay(Particles particles, double reach)
    {
        Box box = particles.Box;

        // The margin covers single-precision distances and the rounding of coordinates.
        reach = (reach * (1 + 1e-6)) + (4 * Box.Unit * Math.Max(box.Width, box.Height));
        view = view.In(box);
        view.Rows = (int)Math.Clamp(box.Height / Math.Max(reach, Math.Sqrt(box.Area / particles.Count)), 1, particles.Count);
        view.Bins = Math.Max(1, particles.Count / view.Rows);
        view.Span = (int)Math.Min(view.Bins, Math.Ceiling(2 * reach / box.Width * view.Bins) + 1);
        view.ReachX = (uint)(Math.Min(0.5, reach / box.Width) / Box.Unit);

        binStarts = binStarts.AtLeast((view.Rows + 1) * view.RowStride);
        rowsAround = rowsAround.AtLeast(Window.Rows * view.Rows);
        view.BinStarts = binStarts.Data;
        view.RowsAround = rowsAround.Data;
        int emptyRow = view.Rows;
        for (int row = 0; row < view.Rows; row++)
        {
            int* around = view.RowsAround + (Window.Rows * row);
            around[0] = view.RowStride * (view.Rows < 3 ? emptyRow : row == 0 ? view.Rows - 1 : row - 1);
            around[1] = view.RowStride * row;
            around[2] = view.RowStride * (view.Rows < 2 ? emptyRow : row == view.Rows - 1 ? 0 : row + 1);
        }
    }

    /// <summary>A stable counting sort, so that the order depends on nothing but the particles.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sort(Particles particles)
    {
        GridView grid = view;
        bins = bins.AtLeast(particles.Count);
        uint* fromX = particles.X.Data, fromY = particles.Y.Data;
        int* starts = grid.BinStarts, binOf = bins.Data, fromId = particles.Id.Data;
        int count = particles.Count, stride = grid.RowStride;

        // Bin b is counted in entry b + 1, which then serves as its cursor and ends as the start of the next bin.
        new Span<int>(starts, (grid.Rows + 1) * stride).Clear();
        for (int i = 0; i < count; i++)
        {
            starts[binOf[i] = (grid.RowOf(fromY[i]) * stride) + grid.BinOf(fromX[i]) + 1]++;
        }

        int slots = 0;
        for (int* row = starts; row < starts + (grid.Rows * stride); row += stride)
        {
            row[0] = slots;
            for (int bin = 1; bin <= grid.Bins; bin++)
            {
                (row[bin], slots) = (slots, slots + row[bin]);
            }

            slots += (grid.Span < grid.Bins ? row[grid.Span + 1] : slots) - row[0];
        }

        x = x.AtLeast(slots);
        y = y.AtLeast(slots);
        ids = ids.AtLeast(slots);
        uint* toX = view.X = x.Data, toY = view.Y = y.Data;
        int* toId = ids.Data;
        for (int i = 0; i < count; i++)
        {
            int slot = starts[binOf[i]]++;
            toX[slot] = fromX[i];
            toY[slot] = fromY[i];
            toId[slot] = fromId[i];
        }

        for (int* row = starts; row < starts + (grid.Rows * stride); row += stride)
        {
            int length = row[grid.Bins] - row[0];
            for (int bin = 1; bin <= grid.Span; bin++)
            {
                row[grid.Bins + bin] = row[bin] + length;
            }

            for (int slot = row[0], end = row[grid.Span]; slot < end; slot++)
            {
                toX[slot + length] = toX[slot];
                toY[slot + length] = toY[slot];
            }
        }
    }
}
