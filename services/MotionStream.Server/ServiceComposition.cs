using MotionStream.Pipeline;
using MotionStream.Server.Access;
using MotionStream.Server.Api;
using MotionStream.Server.Body;
using MotionStream.Server.Cluster;
using MotionStream.Server.Events;
using MotionStream.Server.Gloves;
using MotionStream.Server.Live;
using MotionStream.Server.Models;
using MotionStream.Server.Recordings;
using MotionStream.Server.Settings;
using MotionStream.Server.Teaching;
using MotionStream.Server.Telemetry;
using MotionStream.Server.WebConsole;

namespace MotionStream.Server;

/// <summary>Every feature of the service, in the order in which they start. They stop in reverse.</summary>
internal static class ServiceComposition
{
    public static WebApplication Build(ServiceSettings settings, Action<IServiceCollection>? customise)
    {
        // Empty, so that no stray appsettings.json or ASPNETCORE_URLS can open an address that the settings did not.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "MotionStream.Server" });
        builder.UseHttp(settings);
        builder.AddTelemetry(settings);

        var services = builder.Services;
        services.AddSingleton(settings);
        services.AddApi();
        services.AddModels();
        services.AddGloves();
        services.AddTeaching();
        services.AddLive();
        services.AddSingleton<EventStreams>().AddHostedService<OscOutput>();
        services.AddRecordings();
        services.AddBodyMetrics();
        services.AddClusterFeatures(settings);
        services.AddPipeline(settings.Pipeline);
        services.AddSingleton<IHostLifetime, CommandLifetime>().AddSystemd();
        customise?.Invoke(services);

        var application = builder.Build();
        application.UseApi();
        application.UseAccessControl();
        application.UseClusterFeatures();
        application.MapHealth();
        application.MapPrometheus();
        application.MapConsole();

        var api = application.MapApi();
        api.MapSession();
        api.MapGloves();
        api.MapEvents();
        api.MapNodes();
        api.MapLive();
        api.MapModels();
        api.MapTeaching();
        api.MapRecordings();
        api.MapGaitTrend();
        return application;
    }
}
