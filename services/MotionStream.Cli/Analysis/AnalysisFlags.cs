using System.CommandLine;
using MotionStream.Cli.Files;
using MotionStream.Cli.Reports;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Analysis;

/// <summary>Gives an <c>analyze</c> command <c>--json</c>, <c>--report</c> and the flags that say how to read a file.</summary>
internal sealed class AnalysisFlags
{
    private readonly Output _output;
    private readonly ReadingFlags _reading;
    private readonly Option<bool> _json = Output.JsonOption();
    private readonly Option<string> _report = Report.PathOption();

    public AnalysisFlags(Command command, Output output)
    {
        _output = output;
        command.Options.Add(_json);
        command.Options.Add(_report);
        _reading = new ReadingFlags(command, output);
    }

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>Where to save the report; null when none is wanted.</summary>
    public string? ReportPath(ParseResult parsed) => parsed.GetValue(_report);

    public AnalysedFile Open(ParseResult parsed, string path) => new(_reading.Open(parsed, path), _output);
}
