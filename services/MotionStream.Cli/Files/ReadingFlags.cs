using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using MotionStream.Cli.Terminal;
using MotionStream.Recordings;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Files;

/// <summary>Gives a command the flags that say how to read a file, and opens files by them, printing the warnings.</summary>
internal sealed class ReadingFlags
{
    private readonly Output _output;

    private readonly Option<double?> _rate = new("--rate")
    {
        Description = "Frames a second, for a file without times.",
        HelpName = "HZ",
        CustomParser = result =>
            double.TryParse(result.Tokens[0].Value, out var rate)
            && rate is >= StreamFormat.MinimumRateHertz and <= StreamFormat.MaximumRateHertz
                ? rate
                : Refuse<double?>(
                    result, $"--rate must be a number from {StreamFormat.MinimumRateHertz} to {StreamFormat.MaximumRateHertz}."),
    };

    private readonly Option<SensorUnit?> _gyroscopeUnit = Choice(
        "--gyro-unit", "The file's gyroscope unit", "deg/s, rad/s or counts:RANGE (16 bits over ±RANGE °/s)",
        SensorUnit.ParseGyroscope);

    private readonly Option<SensorUnit?> _accelerometerUnit = Choice(
        "--accel-unit", "The file's accelerometer unit", "g, m/s2, mg or counts:RANGE (16 bits over ±RANGE g)",
        SensorUnit.ParseAccelerometer);

    private readonly Option<TimeUnit?> _timeUnit = Choice(
        "--time-unit", "The unit of the file's times", "s, ms, us or ns", TimeUnit.Parse);

    private readonly Option<Encoding?> _codePage = Choice(
        "--encoding", "The code page of text that is not Unicode", "a name such as windows-1251", ParseCodePage);

    private readonly Option<Dictionary<string, string>?> _columns = new("--column")
    {
        Description = "What a column (by header or number) holds: time, counter, label, ignore or e.g. ax_1. Repeatable.",
        HelpName = "COLUMN=MEANING",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = ParseColumns,
    };

    private readonly Option<string?> _stream = new("--stream")
    {
        Description = "Which glove to read from an XDF file of several.",
        HelpName = "NAME",
    };

    public ReadingFlags(Command command, Output output)
    {
        _output = output;
        Option[] options = [_rate, _gyroscopeUnit, _accelerometerUnit, _timeUnit, _columns, _codePage, _stream];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }

        command.Validators.Add(OutputPaths.ProtectInputs);
    }

    public ReadOptions Options(ParseResult parsed) => new()
    {
        RateHertz = parsed.GetValue(_rate),
        GyroscopeUnit = parsed.GetValue(_gyroscopeUnit),
        AccelerometerUnit = parsed.GetValue(_accelerometerUnit),
        TimeUnit = parsed.GetValue(_timeUnit),
        Columns = parsed.GetValue(_columns) ?? [],
        CodePage = parsed.GetValue(_codePage),
        Stream = parsed.GetValue(_stream),
        Warn = _output.Warn,
    };

    public RecordingReader Open(ParseResult parsed, string path) => RecordingReader.Open(path, Options(parsed));

    public Recording ReadAll(ParseResult parsed, string path) => RecordingReader.ReadAll(path, Options(parsed));

    public LabelledData LoadLabelled(ParseResult parsed, IEnumerable<string> paths) => LabelledData.Load(paths, Options(parsed));

    private static Option<T?> Choice<T>(string name, string subject, string values, Func<string, T?> parse)
        where T : class => new(name)
        {
            Description = $"{subject}: {values}.",
            HelpName = "NAME",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Refuse<T>(result, $"{name} must be {values}."),
        };

    private static Encoding? ParseCodePage(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? (name.ToLowerInvariant() is "latin1" or "iso-8859-1" ? Encoding.Latin1 : null);

    private static Dictionary<string, string>? ParseColumns(ArgumentResult result)
    {
        var columns = new Dictionary<string, string>();
        foreach (var mapping in result.Tokens.Select(token => token.Value))
        {
            var sign = mapping.LastIndexOf('=');
            if (sign < 1 || sign == mapping.Length - 1 || !columns.TryAdd(mapping[..sign].Trim(), mapping[(sign + 1)..].Trim()))
            {
                return Refuse<Dictionary<string, string>>(
                    result, "--column takes COLUMN=MEANING, once for a column: --column 2=ax_1.");
            }
        }

        return columns;
    }

    private static T? Refuse<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default;
    }
}
