using FastShell.Linalg;

namespace FastShell.Simulation.Fitting;

/// <summary>All that a fit keeps of its rows, in memory that does not grow with them.</summary>
internal sealed class FitRows(Lapack lapack, int columns)
{
    public Triangle Train { get; } = new(lapack, columns);

    public Triangle Test { get; } = new(lapack, columns);

    /// <summary>Of each function, over the training rows.</summary>
    public Extremes Values { get; } = new(columns);

    /// <summary>Of the periodic training frames, in one column.</summary>
    public Extremes Densities { get; } = new(1);

    /// <summary>Of the training frames, in one column.</summary>
    public Extremes Dimensions { get; } = new(1);

    public RowSample Plotted { get; } = new();

    public long TrainFrames { get; set; }

    public long TestFrames { get; set; }

    /// <summary>Moves the triangles' rows here. Rounding depends on the order of these calls.</summary>
    public void TakeTriangles(FitRows other)
    {
        Train.Merge(other.Train);
        Test.Merge(other.Test);
        other.Train.Clear();
        other.Test.Clear();
    }

    /// <summary>Adds everything but the triangles, for which the order does not matter.</summary>
    public void MergeTallies(FitRows other)
    {
        Values.Merge(other.Values);
        Densities.Merge(other.Densities);
        Dimensions.Merge(other.Dimensions);
        Plotted.Merge(other.Plotted);
        TrainFrames += other.TrainFrames;
        TestFrames += other.TestFrames;
    }
}
