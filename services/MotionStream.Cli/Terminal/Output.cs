using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Spectre.Console;

namespace MotionStream.Cli.Terminal;

/// <summary>Where a command speaks: results on standard output, progress and warnings on standard error.</summary>
internal sealed class Output(TextWriter results, TextWriter messages, bool isInteractive = false)
{
    // A redirected table must not wrap, so that each of its rows stays one line for grep.
    private const int RedirectedWidth = 400;

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public TextWriter Results { get; } = results;

    public TextWriter Messages { get; } = messages;

    public static Output ToConsole() => new(Console.Out, Console.Error, !Console.IsOutputRedirected);

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON object a line instead of a table." };

    public void Json<T>(T value) => Results.WriteLine(JsonSerializer.Serialize(value, JsonOptions));

    public void Line(string text = "") => Results.WriteLine(Printable(text));

    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var header in headers)
        {
            table.AddColumn(new TableColumn(new Text(Printable(header), new Style(decoration: Decoration.Bold))));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Results),
            Ansi = isInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isInteractive)
        {
            console.Profile.Width = RedirectedWidth;
        }

        console.Write(table);
    }

    public void Progress(string text) => Messages.WriteLine(Printable(text));

    public void Warn(string text) => Messages.WriteLine($"warning: {Printable(text)}");

    public void Fail(string text) => Messages.WriteLine($"motionstream: {Printable(text)}");

    /// <summary>Labels and file names come from users: they must not break a line or steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
