using Akka.Actor;
using Akka.Streams;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Dispatching;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline;

/// <summary>Starts the supervisor and the listener. On shutdown it analyses every frame already received before it returns.</summary>
public sealed class PipelineRunner(IServiceProvider provider, ILogger<Lab> logger) : IHostedService, IDisposable
{
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _stopping = new();
    private IActorRef? _supervisor;
    private Task _listening = Task.CompletedTask;

    public bool IsListening => !_listening.IsCompleted;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var system = provider.GetRequiredService<ActorSystem>();
        var services = new GloveServices
        {
            Options = provider.GetRequiredService<PipelineOptions>(),
            Clock = provider.GetRequiredService<ServiceClock>(),
            Lab = provider.GetRequiredService<Lab>(),
            Setups = provider.GetRequiredService<IGloveSetups>(),
            Port = provider.GetRequiredService<UdpPort>(),
            Telemetry = provider.GetRequiredService<PipelineTelemetry>(),
            Materializer = system.Materializer(ActorMaterializerSettings.Create(system).WithDispatcher(FrameDispatcher.Id)),
            Logger = logger,
        };
        services.Telemetry.Start(services.Options, services.Port);
        _supervisor = system.ActorOf(Props.Create<LabSupervisor>(services), "lab");
        var reader = provider.GetRequiredService<IDatagramReader>();
        _listening = ListenAsync(new UdpListener(services.Port, reader, new DatagramGate(services, _supervisor), services.Clock));
        return Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (_supervisor is null || _stopping.IsCancellationRequested)
        {
            return;
        }

        await _stopping.CancelAsync();
        await _listening;
        var drained = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _supervisor.Tell(new LabSupervisor.Drain(drained));

        // A glove that is waiting to be restarted cannot answer, and must not hold up the rest of the shutdown.
        await drained.Task.WaitAsync(DrainDeadline, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _stopping.Dispose();

    private async Task ListenAsync(UdpListener listener)
    {
        try
        {
            await listener.Run(_stopping.Token);
        }
        catch (Exception error)
        {
            // A service that hears nothing is better stopped, so that whatever supervises it starts it again.
            logger.ListenerFailed(error);
            Environment.ExitCode = 1;
            provider.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        }
    }
}
