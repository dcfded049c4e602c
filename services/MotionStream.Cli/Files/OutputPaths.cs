using System.CommandLine.Parsing;
using MotionStream.Signals;

namespace MotionStream.Cli.Files;

/// <summary>Finds a slip in the name of a file to be written, before it costs an input or a long training.</summary>
internal static class OutputPaths
{
    // The usual file systems of Windows and macOS ignore case.
    private static readonly StringComparison Names =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static bool AreSame(string first, string second) =>
        File.Exists(first) && File.Exists(second) && Path.GetFullPath(first).Equals(Path.GetFullPath(second), Names);

    /// <exception cref="InvalidInputException">The file's folder does not exist.</exception>
    public static void RequireFolderOf(string path)
    {
        if (path.Length == 0 || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InvalidInputException($"{path}: cannot be written: its folder does not exist");
        }
    }

    /// <summary>Makes it a usage error for <c>--out</c> or <c>--report</c> to name one of the command's inputs.</summary>
    public static void ProtectInputs(CommandResult command)
    {
        var inputs = command.Children
            .Where(child => child is ArgumentResult or OptionResult { Option.Name: "--model" or "--negative" or "--fit" })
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
