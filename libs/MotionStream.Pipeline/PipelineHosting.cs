using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using MotionStream.Pipeline.Cluster;
using MotionStream.Pipeline.Dispatching;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline;

public static class PipelineHosting
{
    internal const string SystemName = "motionstream";

    private const string AkkaSettings = """
        akka {
          log-dead-letters = off
          log-dead-letters-during-shutdown = off

          # The host decides when to stop, and the pipeline drains before Akka does.
          coordinated-shutdown.run-by-clr-shutdown-hook = off

          # Timers only notice silence, and an idle service should not wake a hundred times a second.
          scheduler.tick-duration = 50ms
        }
        """;

    /// <summary>
    /// Adds the listener, the actors and the streams; the caller supplies <see cref="IGloveSetups"/>. Hosted services stop in
    /// reverse order, so add before this whatever must outlast the last frame.
    /// </summary>
    public static IServiceCollection AddPipeline(this IServiceCollection services, PipelineOptions options)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(options);
        services.AddSingleton<ServiceClock>();
        services.AddSingleton<Lab>();
        services.AddSingleton<UdpPort>();
        services.AddSingleton(ReaderFor);
        services.AddSingleton<PipelineTelemetry>();
        services.AddAkka(SystemName, (akka, provider) => Configure(akka, options, provider));
        if (options.Cluster is { } cluster)
        {
            services.AddCluster(cluster);
        }

        services.AddSingleton<PipelineRunner>();
        return services.AddHostedService(provider => provider.GetRequiredService<PipelineRunner>());
    }

    private static void Configure(AkkaConfigurationBuilder akka, PipelineOptions options, IServiceProvider provider)
    {
        akka.AddHocon(AkkaSettings, HoconAddMode.Prepend).AddHocon(FrameDispatcher.Settings, HoconAddMode.Prepend);
        akka.ConfigureLoggers(loggers =>
        {
            loggers.LogLevel = Akka.Event.LogLevel.WarningLevel;
            loggers.ClearLoggers().AddLoggerFactory();
            if (options.Cluster is not null)
            {
                loggers.ClearLoggers().AddLogger<ClusterLogger>();
            }
        });
        if (options.Cluster is { } cluster)
        {
            akka.WithCluster(cluster, provider);
        }
    }

    /// <summary>The kernel's time stamps only mean something beside the system's own clock.</summary>
    private static IDatagramReader ReaderFor(IServiceProvider provider)
    {
        var socket = provider.GetRequiredService<UdpPort>().Socket;
        return LinuxDatagramReader.IsSupported
            ? new LinuxDatagramReader(socket, withTimestamps: provider.GetRequiredService<TimeProvider>() == TimeProvider.System)
            : new PortableDatagramReader(socket);
    }
}
