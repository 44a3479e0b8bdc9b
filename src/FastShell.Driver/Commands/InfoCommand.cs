using System.CommandLine;
using FastShell.Simulation;

namespace FastShell.Driver;

internal static class InfoCommand
{
    public static Command Create(CommonOptions common, Terminal terminal) =>
        common.Bind(new Command("info", "Print the version, and the kernel that would run here."), [], parsed =>
        {
            string kernel = Spelling.Of(Machine.Kernel(parsed.GetValue(common.Isa)));
            if (parsed.GetValue(common.Json))
            {
                terminal.PrintJsonObject(json =>
                {
                    json.WriteString("version", Machine.Version);
                    json.WriteString("kernel", kernel);
                    json.WriteNull("lapack");
                });
            }
            else
            {
                terminal.PrintTable([["version", Machine.Version], ["kernel", kernel], ["lapack", "none"]]);
            }
        });
}
