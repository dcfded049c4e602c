using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace MotionStream.Cli.Terminal;

/// <summary>The usual <c>--help</c>, followed by an example.</summary>
internal sealed class ExampleHelpAction(string example) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:{Environment.NewLine}  motionstream {example}");
        return exitCode;
    }
}
