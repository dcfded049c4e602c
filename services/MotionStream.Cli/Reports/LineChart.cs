using System.Text.Json.Nodes;

namespace MotionStream.Cli.Reports;

/// <summary>Lines, bands, points and shaded stretches over one x axis. Those with the same name share a colour.</summary>
internal sealed class LineChart(string title, string xTitle, string yTitle) : Chart(title, xTitle, yTitle)
{
    private const int MaximumPoints = 20_000;

    private readonly List<object> _traces = [];
    private readonly List<string> _names = [];
    private bool _hasShade;

    public bool LogarithmicX { get; init; }

    public bool LogarithmicY { get; init; }

    /// <summary>A very long line is thinned, keeping its peaks.</summary>
    public LineChart Line(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        Add(name, Thin([.. x.Zip(y)]), colour => new() { ["line"] = new { color = colour, width = 1.6 } });

    /// <summary>A dashed grey line to compare with: a threshold, a diagonal, a data sheet's figure.</summary>
    public LineChart Guide(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        Add(name, [.. x.Zip(y)], _ => new() { ["line"] = new { color = Grey, width = 1.2, dash = "dash" } });

    public LineChart Points(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        Add(name, [.. x.Zip(y)], colour => new() { ["mode"] = "markers", ["marker"] = new { color = colour, size = 7 } });

    /// <summary>The area between two lines.</summary>
    public LineChart Band(string name, IEnumerable<double> x, IEnumerable<double> low, IEnumerable<double> high)
    {
        var places = x.ToArray();
        var outline = places.Zip(high).Concat(places.Zip(low).Reverse()).Where(point => double.IsFinite(point.Second));
        return Add(name, [.. outline], Area);
    }

    /// <summary>Tints stretches of the x axis from top to bottom.</summary>
    public LineChart Shade(string name, IEnumerable<(double From, double To)> stretches)
    {
        _hasShade = true;
        var outlines = stretches.SelectMany(
            it => new (double, double)[] { (it.From, 0), (it.From, 1), (it.To, 1), (it.To, 0), (double.NaN, double.NaN) });
        return Add(name, [.. outlines], colour => new(Area(colour)) { ["yaxis"] = "y2" });
    }

    protected override IEnumerable<object> Draw(JsonNode layout)
    {
        layout["showlegend"] = _names.Count > 1 || _hasShade;
        Scale(layout["xaxis"]!, LogarithmicX);
        Scale(layout["yaxis"]!, LogarithmicY);
        layout["yaxis2"] = new JsonObject
        {
            ["overlaying"] = "y",
            ["range"] = new JsonArray(0, 1),
            ["visible"] = false,
            ["fixedrange"] = true,
        };
        return _traces;
    }

    private static void Scale(JsonNode axis, bool isLogarithmic)
    {
        axis["type"] = isLogarithmic ? "log" : "linear";
        axis["dtick"] = isLogarithmic ? 1 : null; // One tick a decade: the digits between them read as values.
    }

    private static Dictionary<string, object> Area(string colour) =>
        new() { ["mode"] = "none", ["fill"] = "toself", ["fillcolor"] = $"{colour}2b", ["hoverinfo"] = "skip" };

    private static (double X, double Y)[] Thin((double X, double Y)[] points) =>
        points.Length <= MaximumPoints
            ? points
            : [.. points.Chunk(1 + (2 * points.Length / MaximumPoints)).SelectMany(run =>
                new[] { run.MinBy(point => point.Y), run.MaxBy(point => point.Y) }.OrderBy(point => point.X))];

    private LineChart Add(string name, (double X, double Y)[] points, Func<string, Dictionary<string, object>> style)
    {
        var isNew = !_names.Contains(name);
        if (isNew)
        {
            _names.Add(name);
        }

        var trace = style(Colour(_names.IndexOf(name)));
        trace.TryAdd("mode", "lines");
        trace["name"] = Plain(name);
        trace["legendgroup"] = $"group {_names.IndexOf(name)}";
        trace["showlegend"] = isNew;
        trace["x"] = Numbers(points.Select(point => point.X));
        trace["y"] = Numbers(points.Select(point => point.Y));
        _traces.Add(trace);
        return this;
    }
}
