using System.Net;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Cluster;
using MotionStream.Protocol.Binary;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Settings;

/// <summary>The service's settings, checked. <see cref="Setting.All"/> describes each.</summary>
public sealed record ServiceSettings
{
    private const int MinimumTokenLength = 16;

    public PipelineOptions Pipeline { get; init; } = new();

    public IPEndPoint Http { get; init; } = new(IPAddress.Loopback, 5080);

    public string? ModelPath { get; init; }

    public string DataFolder { get; init; } = "motionstream-data";

    public string? Token { get; init; }

    public string? ReadToken { get; init; }

    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public string? CertificatePath { get; init; }

    public string? CertificateKeyPath { get; init; }

    public IPEndPoint? Osc { get; init; }

    public Uri? Otlp { get; init; }

    /// <summary>Less is logged when a command shows its own account of what happens.</summary>
    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    /// <exception cref="InvalidInputException">A value is wrong; the message says where it was written.</exception>
    public static ServiceSettings From(SettingValues values)
    {
        var defaults = new ServiceSettings();
        return new ServiceSettings
        {
            Pipeline = PipelineFrom(values, defaults.Pipeline),
            Http = values.Parse("http", NetworkAddresses.ParseEndPoint) ?? defaults.Http,
            ModelPath = values.Text("model"),
            DataFolder = values.Text("data") ?? defaults.DataFolder,
            Token = values.Parse("token", ParseToken),
            ReadToken = values.Parse("read-token", ParseToken),
            AllowedHosts = values.List("allowed-hosts", host => host),
            CertificatePath = values.Text("certificate"),
            CertificateKeyPath = values.Text("certificate-key"),
            Osc = values.Parse("osc", NetworkAddresses.ParseEndPoint),
            Otlp = values.Parse("otlp", ParseUrl),
        };
    }

    private static PipelineOptions PipelineFrom(SettingValues values, PipelineOptions defaults)
    {
        var key = values.Parse("key", text => new LabKey(text));

        // Under a key a glove must outlive its datagrams' freshness, or they could be replayed to its successor.
        var shortestRetirementSeconds = key is null ? 3 : 15;
        return new PipelineOptions
        {
            Udp = values.Parse("udp", NetworkAddresses.ParseEndPoint) ?? defaults.Udp,
            MaximumGloves = (int?)values.Number("max-gloves", 1, 16_384) ?? defaults.MaximumGloves,
            RetireAfter = TimeSpan.FromSeconds(
                values.Number("retire-seconds", shortestRetirementSeconds, 86_400) ?? defaults.RetireAfter.TotalSeconds),
            LatencyBudget = TimeSpan.FromMilliseconds(
                values.Number("budget-ms", 1, 600_000) ?? defaults.LatencyBudget.TotalMilliseconds),
            TextRateHertz = values.Number("text-rate", StreamFormat.MinimumRateHertz, StreamFormat.MaximumRateHertz)
                ?? defaults.TextRateHertz,
            TextNetworks = values.List("text-addresses", NetworkAddresses.ParseNetwork),
            Key = key,
            Cluster = ClusterFrom(values),
        };
    }

    private static ClusterOptions? ClusterFrom(SettingValues values)
    {
        var (node, seeds) = (values.Parse("node", ParseNode), values.List("seeds", ParseNode));
        if (node is null || seeds.Count == 0)
        {
            return node is null && seeds.Count == 0
                ? null
                : throw new InvalidInputException("a cluster needs both --node and --seeds");
        }

        var options = new ClusterOptions(node, [.. seeds.Distinct()]);
        return options with
        {
            Certificate = values.Parse("cluster-certificate", path => PemFiles.LoadChain(path, keyPath: null)[0]),
            Authority = values.Parse("cluster-authority", PemFiles.LoadAuthority),
            Patience = TimeSpan.FromSeconds(values.Number("cluster-patience", 1, 60) ?? options.Patience.TotalSeconds),
        };
    }

    private static IPEndPoint ParseNode(string text) =>
        NetworkAddresses.ParseEndPoint(text) is { Port: > 0 } node && node.Address.GetAddressBytes() is [not 0, _, _, _]
            ? node
            : throw new InvalidInputException(
                $"'{text}' must be an IPv4 address and a port at which the other nodes reach this one");

    private static string ParseToken(string text) =>
        text.Length >= MinimumTokenLength && text.All(letter => letter is > ' ' and <= '~')
            ? text
            : throw new InvalidInputException($"a token has at least {MinimumTokenLength} ASCII characters, and no spaces");

    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new InvalidInputException($"'{text}' is not an http or https URL");
}
