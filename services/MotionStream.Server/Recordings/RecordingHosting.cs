using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Recordings;

/// <summary>Adds the catalogue and the recorder to the service.</summary>
internal static class RecordingHosting
{
    /// <summary>Must come before the pipeline, so that recordings are closed only after its last frame.</summary>
    public static void AddRecordings(this IServiceCollection services)
    {
        services.AddSingleton<DataFolder>()
            .AddSingleton(provider => new CatalogueDatabase(provider.GetRequiredService<DataFolder>()));
        services.AddSingleton<PersonStore>().AddSingleton<RecordingStore>().AddSingleton<TakeStore>().AddSingleton<EventStore>();
        services.AddSingleton<RecordingDisk>().AddSingleton<RecorderStatus>().AddSingleton<Recorder>();
        services.AddSingleton<RecordingLibrary>().AddSingleton<RecordingUploads>().AddSingleton<PersonEraser>();
        services.AddHostedService<RecorderLifetime>().AddHostedService<EventJournal>();
    }

    public static void MapRecordings(this RouteGroupBuilder api)
    {
        // Opened before anything starts, so that an unusable data folder is refused with its own message.
        ((IEndpointRouteBuilder)api).ServiceProvider.GetRequiredService<CatalogueDatabase>();

        api.MapPeople();
        api.MapRecorder();
        api.MapRecordingLibrary();
    }
}
