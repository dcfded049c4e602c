using System.Net;
using System.Net.Sockets;
using MotionStream.Pipeline.Receiving;
using MotionStream.Server.Settings;
using MotionStream.Signals;

namespace MotionStream.Server;

/// <summary>
/// A running service. Disposing it analyses the frames already received, closes recordings, and frees its ports.
/// </summary>
public sealed class MotionStreamService : IAsyncDisposable
{
    private readonly WebApplication _application;

    private MotionStreamService(WebApplication application) => _application = application;

    public IServiceProvider Services => _application.Services;

    public IPEndPoint Udp => Services.GetRequiredService<UdpPort>().EndPoint;

    public Uri Http => new(_application.Urls.First());

    /// <summary>Cancelled when the service begins to stop, whether asked to or after a failure.</summary>
    public CancellationToken Stopping => _application.Lifetime.ApplicationStopping;

    /// <param name="customise">Replaces parts, such as the clock.</param>
    /// <exception cref="InvalidInputException">A port is busy, a file cannot be read, or the settings are unsafe.</exception>
    public static async Task<MotionStreamService> StartAsync(
        ServiceSettings settings, Action<IServiceCollection>? customise = null)
    {
        var service = new MotionStreamService(ServiceComposition.Build(settings, customise));
        try
        {
            await service._application.StartAsync();
            return service;
        }
        catch (Exception error)
        {
            // A host that failed to start may fail to stop as well, which must not hide the cause.
            await service._application.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await service._application.DisposeAsync();
            if (error is not InvalidInputException && error.GetBaseException() is SocketException cause)
            {
                throw new InvalidInputException(
                    $"cannot listen on HTTP {settings.Http}: {cause.Message}; choose another with --http", error);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _application.StopAsync();
        await _application.DisposeAsync();
    }
}
