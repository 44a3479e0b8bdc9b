using FastShell.Simulation;

namespace FastShell.Driver;

/// <summary>Shows the progress of one run or of many.</summary>
internal interface IProgressDisplay : IProgress<RunProgress>, IProgress<StudyProgress>, IProgress<PaperProgress>;
