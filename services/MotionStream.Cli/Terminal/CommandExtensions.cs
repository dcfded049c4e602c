using System.CommandLine;
using System.CommandLine.Help;
using System.Numerics;

namespace MotionStream.Cli.Terminal;

internal static class CommandExtensions
{
    /// <summary>Ends the command's help with an example, given without the leading <c>motionstream</c>.</summary>
    public static Command WithExample(this Command command, string example)
    {
        command.Options.Add(new HelpOption { Action = new ExampleHelpAction(example), Recursive = false });
        return command;
    }

    /// <summary>Makes a value outside these limits a usage error.</summary>
    public static Option<T> Within<T>(this Option<T> option, T minimum, T maximum)
        where T : struct, INumber<T> => Limit(option, minimum, maximum);

    /// <inheritdoc cref="Within"/>
    public static Option<T[]> EachWithin<T>(this Option<T[]> option, T minimum, T maximum)
        where T : struct, INumber<T> => Limit(option, minimum, maximum);

    private static TOption Limit<TOption, T>(TOption option, T minimum, T maximum)
        where TOption : Option
        where T : struct, INumber<T>
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(
                token => !(T.TryParse(token.Value, null, out var value) && value >= minimum && value <= maximum)))
            {
                result.AddError($"{option.Name} must be a number from {minimum} to {maximum}.");
            }
        });
        return option;
    }
}
