namespace FastShell.Kernels.Shell;

/// <summary>The positive half of the 24-point Gauss–Legendre rule. It integrates an even function over [0, 1].</summary>
internal static class GaussLegendre
{
    private const int Order = 24;

    public static (double Node, double Weight)[] HalfRule { get; } = [.. Enumerable.Range(0, Order / 2).Select(Root)];

    /// <summary>Newton's method on the Legendre polynomial, from the asymptotic place of its root.</summary>
    private static (double Node, double Weight) Root(int index)
    {
        double x = Math.Cos(Math.PI * (index + 0.75) / (Order + 0.5)), slope = 0;
        for (int iteration = 0; iteration < 6; iteration++)
        {
            double previous = 1, value = x;
            for (int n = 2; n <= Order; n++)
            {
                (previous, value) = (value, ((((2 * n) - 1) * x * value) - ((n - 1) * previous)) / n);
            }

            slope = Order * ((x * value) - previous) / ((x * x) - 1);
            x -= value / slope;
        }

        return (x, 2 / ((1 - (x * x)) * slope * slope));
    }
}
