namespace FastShell.Linalg;

/// <summary>target ≈ Intercept + Σ Coefficients[k] · values[Columns[k]], with its R² and error over the training rows.</summary>
internal sealed record LinearFit(int[] Columns, double Intercept, double[] Coefficients, double R2, double Rmse);
