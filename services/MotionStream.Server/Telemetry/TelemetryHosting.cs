using MotionStream.Pipeline.Telemetry;
using MotionStream.Server.Access;
using MotionStream.Server.Settings;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Prometheus;

namespace MotionStream.Server.Telemetry;

/// <summary>Where logs, metrics and traces go: standard error, /metrics, and an OTLP collector when there is one.</summary>
internal static class TelemetryHosting
{
    // Of the blocks that are timed, which makes one trace for about every 3,000 datagrams.
    private const double TracedShare = 0.01;

    public static void AddTelemetry(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        builder.Logging
            .SetMinimumLevel(settings.LogLevel)
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("System.Net.Http", LogLevel.Warning)

            // The host would print a stack trace for a failure to start, which the command reports in one line.
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss "))
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.QueueFullMode = Microsoft.Extensions.Logging.Console.ConsoleLoggerQueueFullMode.DropWrite;
            });

        builder.Services.AddSingleton<PrometheusBridge>()
            .AddHostedService(provider => provider.GetRequiredService<PrometheusBridge>());
        if (settings.Otlp is { } collector)
        {
            // Only the standard OTEL_ variables, so that the environment cannot reconfigure the web server.
            builder.Configuration.AddInMemoryCollection(
                from name in Environment.GetEnvironmentVariables().Keys.Cast<string>()
                where name.StartsWith("OTEL_", StringComparison.Ordinal)
                select KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name)));
            var node = settings.Pipeline.Cluster?.Node.ToString();
            builder.Services.AddOpenTelemetry()
                .ConfigureResource(resource =>
                    resource.AddService("motionstream", serviceInstanceId: node).AddEnvironmentVariableDetector())
                .WithMetrics(metrics => metrics.AddMeter(PipelineTelemetry.SourceName))
                .WithTracing(tracing => Sampled(tracing.AddSource(PipelineTelemetry.SourceName), builder.Configuration))
                .WithLogging(configureBuilder: null, logging => logging.IncludeFormattedMessage = true)
                .UseOtlpExporter(OtlpExportProtocol.HttpProtobuf, collector);
        }
    }

    public static void MapPrometheus(this WebApplication application) =>
        application.MapMetrics("/metrics", application.Services.GetRequiredService<PrometheusBridge>().Registry).AllowReadToken();

    private static TracerProviderBuilder Sampled(TracerProviderBuilder tracing, ConfigurationManager configuration) =>
        configuration["OTEL_TRACES_SAMPLER"] is null
            ? tracing.SetSampler(new ParentBasedSampler(new TraceIdRatioBasedSampler(TracedShare)))
            : tracing;
}
