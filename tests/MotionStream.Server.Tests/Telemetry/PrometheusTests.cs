using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using MotionStream.Pipeline.Gloves;
using MotionStream.Server.Tests.Pipeline;
using MotionStream.Server.Tests.Spotting;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Telemetry;

/// <summary>The files in ops/, against the real Prometheus and the running service.</summary>
public sealed partial class PrometheusTests
{
    private const string ReadToken = "the-read-token-of-this-test";

    private static readonly Signals.Frames.Recording Movement = SimulatedHand.Perform(["bend_ring"], new PerformanceOptions());

    [Fact]
    public async Task AlertRules_PassTheirTests()
    {
        var result = await ExternalProgram.Run(
            ExternalProgram.Require("promtool"), "test", "rules", Repository.PathOf("ops/prometheus/alerts.test.yml"));

        Assert.True(result.ExitCode == 0, result.Output + result.Errors);
    }

    [Fact]
    public async Task Metrics_PassPromtoolAndHoldEverySeriesThatAlertsUse()
    {
        var promtool = ExternalProgram.Require("promtool");
        using var folder = new TemporaryFolder();
        await using var service = await StartService();
        await service.Replay(Movement, "glove");
        await Eventually.True(() => service.Lab.Glove("glove")?.State == GloveState.Ended && service.Lab.IsIdle);
        var metrics = await service.Http.GetStringAsync("/metrics");
        await File.WriteAllTextAsync(folder.PathOf("metrics.txt"), metrics);

        var result =
            await ExternalProgram.Run("sh", "-c", "\"$0\" check metrics < \"$1\"", promtool, folder.PathOf("metrics.txt"));

        Assert.True(result.ExitCode == 0, result.Output + result.Errors);
        Assert.All(
            MetricName().Matches(await File.ReadAllTextAsync(Repository.PathOf("ops/prometheus/alerts.yml"))),
            name => Assert.Matches($"(?m)^{name.Value}[ {{]", metrics));
        Assert.All(
            ["queue", "wavelet", "prune", "match", "decide"],
            stage => Assert.Matches($"motionstream_stage_latency_seconds_count{{stage=\"{stage}\",node=", metrics));
    }

    [Fact]
    public async Task EveryDashboardQuery_ReturnsData()
    {
        var program = ExternalProgram.Require("prometheus");
        using var folder = new TemporaryFolder();
        await using var service = await StartService();
        await using var prometheus = ExternalProgram.Start(
            program, $"--config.file={WriteConfiguration(folder, service)}", $"--storage.tsdb.path={folder.PathOf("data")}",
            "--web.listen-address=127.0.0.1:0");
        using var http = new HttpClient { BaseAddress = await AddressOf(prometheus) };
        var empty = DashboardQueries();
        Assert.NotEmpty(empty);

        // Rates need frames between two scrapes, so the glove goes on performing until every query has an answer.
        await Eventually.Get(
            async () =>
            {
                await service.Replay(Movement, "glove");
                await Task.Delay(250);
                empty = await empty.ToAsyncEnumerable().Where(async (query, _) => !await HasData(http, query)).ToListAsync();
                return string.Join('\n', empty);
            },
            unanswered => unanswered.Length == 0);
    }

    private static async Task<TestService> StartService()
    {
        // A cluster of one, so that the cluster's series exist too. Forwarding needs a clock that runs.
        var node = FreePorts.Next();
        var certificate = TestCertificates.Issue("node");
        var service = await TestService.Start(
            settings => settings with
            {
                Token = "the-full-token-of-this-test",
                ReadToken = ReadToken,
                Pipeline = settings.Pipeline with
                {
                    Cluster = new(node, [node]) { Certificate = certificate },
                    LatencyBudget = TimeSpan.FromMinutes(10)
                },
            },
            services => Setups.Of(Trial.Simulated.Model)(services.AddSingleton(TimeProvider.System)));
        await Eventually.Get(() => service.Http.GetAsync("/readyz"), answer => answer.IsSuccessStatusCode);
        service.Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", ReadToken);
        return service;
    }

    /// <summary>The shipped configuration, with this test's address and token file, and quicker scrapes.</summary>
    private static string WriteConfiguration(TemporaryFolder folder, TestService service)
    {
        File.WriteAllText(folder.PathOf("token"), ReadToken);
        File.Copy(Repository.PathOf("ops/prometheus/alerts.yml"), folder.PathOf("alerts.yml"));
        File.WriteAllText(folder.PathOf("prometheus.yml"), File.ReadAllText(Repository.PathOf("ops/prometheus/prometheus.yml"))
            .Replace("motionstream:5080", service.Http.BaseAddress!.Authority)
            .Replace("/run/secrets/read_token", folder.PathOf("token"))
            .Replace(": 5s", ": 1s"));
        return folder.PathOf("prometheus.yml");
    }

    private static async Task<Uri> AddressOf(ChildProcess prometheus)
    {
        await Eventually.True(() => prometheus.HasExited || (ListeningAddress().IsMatch(prometheus.Errors)
            && prometheus.Errors.Contains("Server is ready", StringComparison.Ordinal)));
        Assert.False(prometheus.HasExited, $"Prometheus stopped: {prometheus.Errors}");
        return new Uri($"http://{ListeningAddress().Match(prometheus.Errors).Groups[1]}");
    }

    private static List<string> DashboardQueries() =>
    [
        .. JsonElement.Parse(File.ReadAllText(Repository.PathOf("ops/grafana/dashboards/motionstream.json")))
        .GetProperty("panels").EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Select(target => target.GetProperty("expr").GetString()!.Replace("$__rate_interval", "1m")),
    ];

    private static async Task<bool> HasData(HttpClient http, string query) =>
        JsonElement.Parse(await http.GetStringAsync($"/api/v1/query?query={Uri.EscapeDataString(query)}"))
            .GetProperty("data").GetProperty("result").EnumerateArray()
            .Any(series => series.GetProperty("value")[1].GetString() != "NaN");

    [GeneratedRegex(@"motionstream_\w+")]
    private static partial Regex MetricName();

    [GeneratedRegex(@"msg=""Listening on"".* address=(127\.0\.0\.1:\d+)")]
    private static partial Regex ListeningAddress();
}
