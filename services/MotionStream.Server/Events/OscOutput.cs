using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Events;

/// <summary>Sends events to the configured OSC address. Should it fall behind, the oldest are dropped.</summary>
internal sealed partial class OscOutput(Lab lab, ServiceSettings settings, ILogger<OscOutput> logger) : IHostedService
{
    private const int QueuedEvents = 1024;

    private readonly Channel<GloveEvent> _queue =
        Channel.CreateBounded<GloveEvent>(
            new BoundedChannelOptions(QueuedEvents) { FullMode = BoundedChannelFullMode.DropOldest });

    private Task _sending = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        _sending = settings.Osc is { } destination ? SendAsync(destination) : _sending;
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _queue.Writer.TryComplete();
        return _sending;
    }

    private async Task SendAsync(IPEndPoint destination)
    {
        using var listening = lab.Events.Listen(gloveEvent => _queue.Writer.TryWrite(gloveEvent));
        using var socket = new Socket(destination.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        var isFailing = false;
        await foreach (var gloveEvent in _queue.Reader.ReadAllAsync())
        {
            try
            {
                await socket.SendToAsync(OscMessage.Encode(gloveEvent), destination);
                isFailing = false;
            }
            catch (SocketException error)
            {
                if (!isFailing)
                {
                    SendFailed(destination, error.Message);
                }

                isFailing = true;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "OSC cannot be sent to {Destination}: {Cause}")]
    private partial void SendFailed(IPEndPoint destination, string cause);
}
