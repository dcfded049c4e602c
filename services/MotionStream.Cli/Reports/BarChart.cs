using System.Text.Json.Nodes;

namespace MotionStream.Cli.Reports;

/// <summary>A bar for each category, in one or more series side by side.</summary>
internal sealed class BarChart(string title, string yTitle, IReadOnlyList<string> categories) : Chart(title, "", yTitle)
{
    private readonly List<object> _traces = [];

    public BarChart Bars(string name, IEnumerable<double> values)
    {
        var marker = new { color = Colour(_traces.Count) };
        _traces.Add(new { type = "bar", name = Plain(name), y = Numbers(values), marker });
        return this;
    }

    protected override IEnumerable<object> Draw(JsonNode layout)
    {
        NameTicks(layout["xaxis"]!, categories);
        return _traces;
    }
}
