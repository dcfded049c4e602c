using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using MotionStream.Server.Tests.Pipeline;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace MotionStream.Server.Tests.Telemetry;

public sealed class OtlpTests
{
    [Fact]
    public async Task WithACollector_MetricsTracesAndLogsReachIt()
    {
        // Protobuf keeps strings as they are, so names can be found in the bodies without decoding them.
        var bodies = new ConcurrentDictionary<string, string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async (HttpContext context) =>
        {
            using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
            var body = await reader.ReadToEndAsync();
            bodies.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body);
        });
        await collector.StartAsync();
        await using var service = await TestService.Start(
            settings => settings with { Otlp = new Uri(collector.Urls.First()), LogLevel = LogLevel.Information },
            services =>
                Setups.Of(new Probe())(
                    services.ConfigureOpenTelemetryTracerProvider(tracing => tracing.SetSampler(new AlwaysOnSampler()))));

        await service.Replay(Wire.Motion, "exported-glove");
        service.Get<MeterProvider>().ForceFlush();
        service.Get<TracerProvider>().ForceFlush();
        service.Get<LoggerProvider>().ForceFlush();

        await Arrives("/v1/metrics", "motionstream.frame_latency", "motionstream.frames_lost", "service.name");
        await Arrives("/v1/traces", "exported-glove", "queue", "probe");
        await Arrives("/v1/logs", "Glove exported-glove joined");

        Task Arrives(string path, params string[] texts) =>
            Eventually.True(
                () => texts.All(text => bodies.GetValueOrDefault(path, "").Contains(text, StringComparison.Ordinal)), path);
    }
}
