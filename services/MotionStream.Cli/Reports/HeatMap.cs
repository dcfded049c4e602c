using System.Text.Json.Nodes;

namespace MotionStream.Cli.Reports;

/// <summary>A matrix as coloured cells, its first row at the top.</summary>
internal sealed class HeatMap(string title, string xTitle = "", string yTitle = "") : Chart(title, xTitle, yTitle)
{
    private const int ManyRows = 32;

    private static readonly object[][] WhiteToBlue = [[0, "#f6f9fc"], [0.15, "#c9def0"], [1, "#1d5b96"]];
    private static readonly object[][] OrangeToBlue = [[0, "#c25e00"], [0.5, "#ffffff"], [1, "#1d5b96"]];

    public required IReadOnlyList<string> Rows { get; init; }

    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>By row and column.</summary>
    public required Func<int, int, double> Value { get; init; }

    /// <summary>Writes each value other than zero in its cell, instead of showing a colour bar. Suits counts.</summary>
    public bool ShowValues { get; init; }

    /// <summary>The values lie between -1 and 1, and each sign has a colour.</summary>
    public bool IsCorrelation { get; init; }

    protected override IEnumerable<object> Draw(JsonNode layout)
    {
        layout["height"] = HeightPixels ?? Math.Max(Math.Min(130 + (28 * Rows.Count), 640), 110 + (10 * Rows.Count));
        layout["font"]!["size"] = Rows.Count > ManyRows ? 8 : 12;
        layout["yaxis"]!["autorange"] = "reversed";
        NameTicks(layout["xaxis"]!, Columns);
        NameTicks(layout["yaxis"]!, Rows);

        var values = Rows.Select((_, row) => Numbers(Columns.Select((_, column) => Value(row, column)))).ToArray();
        yield return new
        {
            type = "heatmap",
            z = values,
            text = ShowValues ? values.Select(row => row.Select(value => value == 0 ? "" : $"{value:0.##}")) : null,
            texttemplate = ShowValues ? "%{text}" : null,
            textfont = new { size = Rows.Count > ManyRows ? 8 : 12 },
            hovertemplate = "%{y}, %{x}: %{z}<extra></extra>",
            colorscale = IsCorrelation ? OrangeToBlue : WhiteToBlue,
            zmin = IsCorrelation ? -1 : (int?)null,
            zmax = IsCorrelation ? 1 : (int?)null,
            showscale = !ShowValues,
            colorbar = new { thickness = 10, outlinewidth = 0, tickfont = new { size = 12 } },
            xgap = ShowValues ? 2 : 0,
            ygap = ShowValues ? 2 : 0,
        };
    }
}
