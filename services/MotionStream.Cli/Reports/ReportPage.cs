using System.Security.Cryptography;
using System.Text;

namespace MotionStream.Cli.Reports;

/// <summary>What every report shares: its style, plotly.js, and a policy against other scripts and all fetching.</summary>
internal static class ReportPage
{
    private const string Style = """
        * { box-sizing: border-box; }
        body { margin: 0; background: #f6f7f9; color: #1f2933; font: 15px/1.55 system-ui, sans-serif; }
        main { max-width: 1120px; margin: 0 auto; padding: 40px 24px 64px; overflow-wrap: anywhere; }
        h1 { margin: 0; font-size: 28px; font-weight: 600; letter-spacing: -0.01em; }
        h2 { margin: 40px 0 8px; font-size: 19px; font-weight: 600; }
        p { max-width: 84ch; margin: 6px 0 14px; color: #52606d; }
        dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
        dl > div, figure, .table { background: #fff; border: 1px solid #e1e5ea; border-radius: 8px; }
        dl > div { flex: 1 1 140px; padding: 12px 16px; }
        dt { color: #52606d; font-size: 13px; }
        dd { margin: 0; font-size: 24px; font-weight: 600; }
        figure { min-width: 0; margin: 12px 0; padding: 12px 12px 4px; break-inside: avoid; }
        figure .modebar-container { top: -24px !important; }
        figure:not(:hover) .modebar-container { visibility: hidden; }
        figcaption { padding: 0 64px 0 4px; font-size: 14px; font-weight: 600; }
        .grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 12px; }
        .grid figure { margin: 0; }
        .grid, .table { margin: 12px 0; }
        .table { overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
        th, td { padding: 7px 16px; text-align: left; overflow-wrap: normal; }
        th { color: #52606d; font-size: 13px; font-weight: 600; }
        td { border-top: 1px solid #edf0f3; }
        """;

    private const string DrawCharts = """
        for (const figure of document.querySelectorAll("figure")) {
          const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
          const config = { responsive: true, displaylogo: false, modeBarButtons: [["toImage", "resetScale2d"]] };
          Plotly.newPlot(figure.querySelector("div"), data, layout, config);
        }
        """;

    /// <summary>The whole page. Both arguments are HTML.</summary>
    public static string Around(string title, string body)
    {
        // A browser hashes a script after turning its line ends into line feeds.
        var script = $"{ReadPlotly()}\n;{DrawCharts}".ReplaceLineEndings("\n");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; img-src data: blob:">
            <title>{title} · MotionStream</title>
            <style>{Style}</style>
            </head>
            <body>
            <main>
            {body}</main>
            <script>{script}</script>
            </body>
            </html>
            """;
    }

    private static string ReadPlotly()
    {
        var assembly = typeof(Plotly.NET.Config).Assembly;
        var name = assembly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
