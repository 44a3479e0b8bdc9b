using System.Runtime.CompilerServices;
using FastShell.Simulation;
using Spectre.Console;

namespace FastShell.Driver;

/// <summary>Progress as a bar with the time left. No other class names Spectre, so it loads only on a terminal.</summary>
internal static class ProgressBar
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Show<T>(TextWriter screen, string title, Func<IProgress<RunProgress>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(screen), Interactive = InteractionSupport.Yes });

        // Ctrl+C ends the process without unwinding, which would leave the cursor hidden.
        ConsoleCancelEventHandler showCursor = (_, _) => console.Cursor.Show();
        Console.CancelKeyPress += showCursor;
        try
        {
            return console.Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context => work(new Updater(context.AddTask(Markup.Escape(title)))));
        }
        finally
        {
            Console.CancelKeyPress -= showCursor;
        }
    }

    private sealed class Updater(ProgressTask task) : IProgress<RunProgress>
    {
        private readonly string title = task.Description;

        public void Report(RunProgress value)
        {
            task.Description = $"{title}: {ProgressLog.Stage(value)}";
            task.MaxValue = value.TotalSweeps;
            task.Value = value.Sweep;
        }
    }
}
