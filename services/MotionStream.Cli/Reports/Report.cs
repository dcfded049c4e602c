using System.CommandLine;
using System.Net;
using System.Text;
using MotionStream.Signals;
using MotionStream.Signals.Models;

namespace MotionStream.Cli.Reports;

/// <summary>
/// One HTML file that opens offline, built from top to bottom. Every string is shown as plain text, so users' names and
/// labels are passed as they are.
/// </summary>
/// <param name="subject">What was examined: usually the names of the files.</param>
internal sealed class Report(string title, string subject = "")
{
    private readonly StringBuilder _body = new($"<header><h1>{Escape(title)}</h1><p>{Escape(subject)}</p></header>\n");

    public static Option<string> PathOption() =>
        new("--report") { Description = "Also write a report with charts, as one HTML file.", HelpName = "OUT.html" };

    public Report Section(string heading) => Append($"<h2>{Escape(heading)}</h2>");

    public Report Text(string paragraph) => Append($"<p>{Escape(paragraph)}</p>");

    /// <summary>A row of headline figures.</summary>
    public Report Figures(params IEnumerable<(string Label, string Value)> figures) =>
        Append($"<dl>{string.Concat(figures.Select(it => $"<div>{Wrap("dt", it.Label)}{Wrap("dd", it.Value)}</div>"))}</dl>");

    public Report Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows) =>
        Append($"<div class=\"table\"><table><thead>{Row("th", headers)}</thead>")
            .Append($"<tbody>{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table></div>");

    /// <summary>A chart as wide as the page.</summary>
    public Report Chart(Chart chart) => Append(Figure(chart));

    /// <summary>Charts side by side, two to a row.</summary>
    public Report Charts(params IEnumerable<Chart> charts) =>
        Append($"<div class=\"grid\">{string.Concat(charts.Select(Figure))}</div>");

    public string ToHtml() => ReportPage.Around(Escape(title), _body.ToString());

    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public void Save(string path) => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ToHtml())));

    // The default JSON encoder escapes every angle bracket, so nothing in a chart can close its script element.
    private static string Figure(Chart chart) =>
        $"<figure>{Wrap("figcaption", chart.Title)}<div></div>"
        + $"<script type=\"application/json\">{chart.ToJson()}</script></figure>";

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Wrap(tag, cell)))}</tr>";

    private static string Wrap(string tag, string text) => $"<{tag}>{Escape(text)}</{tag}>";

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private Report Append(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
