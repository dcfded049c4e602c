using System.CommandLine;
using System.CommandLine.Completions;
using MotionStream.Cli.Tests.Product;
using MotionStream.Server.Settings;
using MotionStream.Signals;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Cli.Tests.Compatibility;

public sealed class CommandBaselineTests
{
    // Values of the forms that refusals describe without giving an example.
    private static readonly string[] Examples = ["counts:16", "2=ax_1"];

    private readonly Baseline _commands = new("commands");
    private readonly Baseline _settings = new("settings");

    [Fact]
    public void CommandsAndFlags_AreKept() => _commands.AssertKeptBy(Describe(HelpTests.Root(), "motionstream", _commands.Lines));

    [Fact]
    public void Settings_AreKept() => _settings.AssertKeptBy(Setting.All.SelectMany(Describe));

    private static IEnumerable<string> Describe(Command command, string path, IReadOnlyList<string> promised)
    {
        var required = command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0)
            .Select(argument => argument.Name)
            .Concat(command.Options.Where(option => option.Required).Select(option => option.Name).Order());
        return
        [
            $"{path}: requires [{string.Join(", ", required)}]",
            .. command.Arguments.Select((argument, index) => $"{path} argument {index + 1}: {Describe(argument.Arity)}"),
            .. from option in command.Options
               from name in option.Aliases.Prepend(option.Name)
               from line in Describe(option, $"{path} {name}", promised)
               select line,
            .. from child in command.Subcommands
               where !child.Hidden
               from name in child.Aliases.Prepend(child.Name)
               from line in Describe(child, $"{path} {name}", promised)
               select line,
        ];
    }

    private static IEnumerable<string> Describe(Option option, string subject, IReadOnlyList<string> promised)
    {
        yield return $"{subject}: {(option.ValueType == typeof(bool) ? "takes no value" : Describe(option.Arity))}";
        if (option.HasDefaultValue && option.ValueType != typeof(bool))
        {
            var value = option.GetDefaultValue();
            yield return $"{subject}: default {(value is Array values ? string.Join(' ', values.Cast<object>()) : value)}";
        }

        // An address is not tried, because parsing one may look its name up.
        if (option.ValueType != typeof(bool) && option.Arity.MaximumNumberOfValues > 0 && option.HelpName != "HOST:PORT")
        {
            var alone = new RootCommand { option };
            var listed = option.GetCompletions(CompletionContext.Empty).Select(completion => completion.Label);
            foreach (var line in Accepted(subject, promised, listed, Refusal))
            {
                yield return line;
            }

            string? Refusal(string value) =>
                Tool.Parse(alone, [option.Name, value]).Errors is [var error, ..] ? error.Message : null;
        }
    }

    private static string Describe(ArgumentArity arity) => arity.MaximumNumberOfValues switch
    {
        0 => "takes no value",
        1 => "takes one value",
        _ => "takes many values",
    };

    private IEnumerable<string> Describe(Setting setting)
    {
        var isNumber = setting.ValueName is "N" or "S" or "MS" or "HZ";
        return
        [
            $"{setting.Name}: {setting.EnvironmentVariable}",
            .. isNumber ? Accepted(setting.Name, _settings.Lines, [], Refusal) : [],
        ];

        string? Refusal(string value)
        {
            var values = new SettingValues().AddFlag("node", "127.0.0.1:1").AddFlag("seeds", "127.0.0.1:1");
            var error = Record.Exception(() => ServiceSettings.From(values.AddFlag(setting.Name, value)));
            return error is null ? null : Assert.IsType<InvalidInputException>(error).Message;
        }
    }

    /// <summary>
    /// Tries the values that were promised, and the words of the refusal of nonsense, which names the choices or the limits.
    /// </summary>
    private static IEnumerable<string> Accepted(
        string subject, IReadOnlyList<string> promised, IEnumerable<string> listed, Func<string, string?> refusal)
    {
        var prefix = $"{subject}: accepts ";
        var named = refusal("@?")?.Split([' ', ',', '\'', '\n', '\t']).Select(word => word.TrimEnd('.', ')'))
            .Concat(listed) ?? [];
        return promised.Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => line[prefix.Length..])
            .Concat(named.Where(word => word.Length > 0 && !word.StartsWith("--", StringComparison.Ordinal)))
            .Concat(named.Any() ? Examples : [])
            .Where(value => refusal(value) is null)
            .Select(value => prefix + value);
    }
}
