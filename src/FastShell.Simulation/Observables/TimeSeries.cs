namespace FastShell.Simulation.Observables;

/// <summary>Equally spaced samples of one observable, held in constant memory as sums over blocks.</summary>
internal sealed class TimeSeries
{
    private const int BlockCapacity = 2048;

    // Few enough that averaging lifts a weak slow mode out of fast noise; enough to know the error to about 12%.
    private const int BatchCount = 128;

    private const double MinimumIndependentSamples = 50;

    // Fast noise can supply many independent samples while a slow mode that dominates the error has few.
    private const double MinimumIndependentBatches = 25;

    // These five fields are the whole state. Block i holds the samples from i × blockLength on; the last may be partly filled.
    private readonly double[] _blockSums = new double[BlockCapacity];
    private long _blockLength = 1;
    private long _count;

    // Sums are of differences from the first sample, so a large mean costs no digits and a constant is exact.
    private double _origin;
    private double _sumOfSquares;

    /// <summary>The number of samples added.</summary>
    public long Count => _count;

    /// <summary>Appends a sample, without allocating.</summary>
    public void Add(double sample)
    {
        if (_count == 0)
        {
            _origin = sample;
        }
        else if (_count == _blockLength * BlockCapacity)
        {
            DoubleBlockLength();
        }

        double difference = sample - _origin;
        _blockSums[_count / _blockLength] += difference;
        _sumOfSquares += difference * difference;
        _count++;
    }

    /// <summary>Analyses the samples so far. More may be added afterwards.</summary>
    public SeriesAnalysis Analyse()
    {
        double meanDifference = _blockSums.Sum() / _count;
        double mean = _origin + meanDifference;
        if (_count < 2 || !double.IsFinite(mean))
        {
            return new(new(mean, double.NaN), _count, TooShort: _count < 2, Drifts: false);
        }

        if (_sumOfSquares == 0)
        {
            return new(new(_origin, 0), _count, TooShort: false, Drifts: false);
        }

        double[] batches = BatchMeans((int)Math.Min(BatchCount, _count));
        var correlation = Autocorrelation.Of(batches);
        double squaredError = correlation.LongRunVariance / batches.Length;
        double variance = (_sumOfSquares - (_count * meanDifference * meanDifference)) / (_count - 1);
        double independentSamples = Math.Min(_count, variance / squaredError);
        bool tooShort = independentSamples < MinimumIndependentSamples
            || batches.Length / correlation.Inefficiency < MinimumIndependentBatches;
        return new(new(mean, Math.Sqrt(squaredError)), independentSamples, tooShort, Drift.IsPresent(batches));
    }

    private void DoubleBlockLength()
    {
        for (int block = 0; block < BlockCapacity / 2; block++)
        {
            _blockSums[block] = _blockSums[2 * block] + _blockSums[(2 * block) + 1];
        }

        _blockSums.AsSpan(BlockCapacity / 2).Clear();
        _blockLength *= 2;
    }

    /// <summary>Means over equal spans that cover the series. A block that straddles two spans is shared in proportion.</summary>
    private double[] BatchMeans(int batchCount)
    {
        double[] means = new double[batchCount];
        double batchLength = (double)_count / batchCount;
        for (int batch = 0; batch < batchCount; batch++)
        {
            double from = batch * batchLength;
            double to = Math.Min(from + batchLength, _count);
            for (long block = (long)from / _blockLength; block * _blockLength < to; block++)
            {
                long first = block * _blockLength;
                long end = Math.Min(first + _blockLength, _count);
                double share = (Math.Min(to, end) - Math.Max(from, first)) / (end - first);
                means[batch] += share * _blockSums[block] / batchLength;
            }
        }

        return means;
    }
}
