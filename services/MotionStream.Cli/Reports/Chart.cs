using System.Text.Json;
using System.Text.Json.Nodes;

namespace MotionStream.Cli.Reports;

/// <summary>A chart of a <see cref="Report"/>, as plotly.js describes one. A value that is not finite is a gap.</summary>
internal abstract class Chart(string title, string xTitle, string yTitle)
{
    protected const string Grey = "#7b8794";

    private const int LongestLabel = 40;

    // Told apart also with the common kinds of colour blindness.
    private static readonly string[] Palette =
        ["#2a6fb0", "#d9730d", "#1f9e7a", "#b5548f", "#56b4e9", "#b8a01c", "#6b5bb5", "#8c5a3c"];

    public string Title { get; } = title;

    public int? HeightPixels { get; init; }

    public string ToJson()
    {
        var layout = JsonSerializer.SerializeToNode(new
        {
            height = HeightPixels ?? 300,
            margin = new { l = 56, r = 16, t = 12, b = 48 },
            font = new { family = "system-ui, sans-serif", size = 12, color = "#52606d" },
            legend = new { orientation = "h", x = 0, y = 1.02, yanchor = "bottom", traceorder = "normal" },
            xaxis = Axis(xTitle),
            yaxis = Axis(yTitle),
        })!;
        return JsonSerializer.Serialize(new { data = Draw(layout), layout });
    }

    protected static string Colour(int index) => Palette[index % Palette.Length];

    /// <summary>plotly.js reads tags, links included, in its labels; it shows these three entities as their characters.</summary>
    protected static string Plain(string text) =>
        (text.Length > LongestLabel * 2 ? $"{text[..LongestLabel]}…{text[^LongestLabel..]}" : text)
            .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    protected static double?[] Numbers(IEnumerable<double> values) => [.. values.Select(Shortened)];

    /// <summary>Names the places 0, 1, 2 of an axis. As categories, numeric or repeated names would go astray.</summary>
    protected static void NameTicks(JsonNode axis, IReadOnlyList<string> names)
    {
        axis["tickvals"] = JsonSerializer.SerializeToNode(Enumerable.Range(0, names.Count));
        axis["ticktext"] = JsonSerializer.SerializeToNode(names.Select(Plain));
        axis["showgrid"] = false;
    }

    /// <summary>Completes the layout, and returns the traces.</summary>
    protected abstract IEnumerable<object> Draw(JsonNode layout);

    private static object Axis(string title) => new
    {
        title = new { text = Plain(title), standoff = 8 },
        automargin = true,
        gridcolor = "#edf0f3",
        zeroline = false,
        exponentformat = "power",
    };

    /// <summary>Enough digits for small values and for the milliseconds of a clock time, at half the size of them all.</summary>
    private static double? Shortened(double value) =>
        !double.IsFinite(value) ? null : Math.Abs(value) < 0.01 ? value : Math.Round(value, Math.Abs(value) < 10 ? 6 : 4);
}
