using System.CommandLine.Parsing;

namespace MotionStream.Cli.Files;

/// <summary>Keeps a slip on the command line from replacing a file that the same command reads.</summary>
internal static class Originals
{
    // The usual file systems of Windows and macOS ignore case.
    private static readonly StringComparison Names =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static bool AreSame(string first, string second) =>
        File.Exists(first) && File.Exists(second) && Path.GetFullPath(first).Equals(Path.GetFullPath(second), Names);

    /// <summary>Makes it a usage error for <c>--out</c> or <c>--report</c> to name one of the command's inputs.</summary>
    public static void Protect(CommandResult command)
    {
        var inputs = command.Children
            .Where(child => child is ArgumentResult or OptionResult { Option.Name: "--model" or "--negative" })
            .SelectMany(child => child.Tokens);
        foreach (var output in command.Children.OfType<OptionResult>().Where(child => child.Option.Name is "--out" or "--report"))
        {
            if (output.Tokens.Any(target => inputs.Any(input => AreSame(input.Value, target.Value))))
            {
                command.AddError($"{output.Option.Name} would replace a file that this command reads; give it another name.");
            }
        }
    }
}
