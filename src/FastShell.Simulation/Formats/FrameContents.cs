namespace FastShell.Simulation;

/// <summary>The names under which a file gives a frame's data.</summary>
/// <param name="Columns">Of the values that each particle has.</param>
/// <param name="Keys">Of the values that the whole frame has.</param>
/// <param name="EnergyColumns">The columns in which particles' energies were looked for.</param>
internal sealed record FrameContents(IReadOnlyList<string> Columns, IReadOnlyList<string> Keys, IReadOnlyList<string> EnergyColumns);
