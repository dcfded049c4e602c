using Akka.Actor;
using Akka.Streams;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Cluster;
using MotionStream.Pipeline.Dispatching;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Streams;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline;

/// <summary>
/// Starts the supervisor and the listener. On shutdown it analyses every frame already received before it returns.
/// </summary>
public sealed class PipelineRunner(IServiceProvider provider, ILogger<Lab> logger) : IHostedService, IDisposable
{
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _stopping = new();
    private IActorRef? _supervisor;
    private ClusterNode? _node;
    private Task _listening = Task.CompletedTask;

    /// <summary>The port is being read and, in a cluster, this node is a member that reaches the majority.</summary>
    public bool IsReady => !_listening.IsCompleted && _node?.IsReady != false;

    public async Task StartAsync(CancellationToken cancellationToken)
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
            Graphs = new AnalysisGraphs(
                system.Materializer(ActorMaterializerSettings.Create(system).WithDispatcher(FrameDispatcher.Id))),
            Logger = logger,
        };
        services.Telemetry.Start(services.Options, services.Port);
        _supervisor = system.ActorOf(Props.Create<LabSupervisor>(services), "lab");
        var gate = new DatagramGate(services, _supervisor);
        _node = provider.GetService<ClusterNode>();
        await (_node?.StartAsync(services, gate) ?? Task.CompletedTask);
        _listening =
            ListenAsync(new UdpListener(services.Port, provider.GetRequiredService<IDatagramReader>(), gate, services.Clock));
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (_supervisor is null || _stopping.IsCancellationRequested)
        {
            return;
        }

        await (_node?.HandOverAsync() ?? Task.CompletedTask);
        await _stopping.CancelAsync();
        await _listening;
        var drained = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _supervisor.Tell(new LabSupervisor.Drain(drained));

        // A glove that keeps failing cannot answer, and must not hold up the rest of the shutdown.
        // Nor can any once Akka has stopped, as it does by itself on the minority's side of a partition.
        await ((Task)Task.WhenAny(drained.Task, provider.GetRequiredService<ActorSystem>().WhenTerminated))
            .WaitAsync(DrainDeadline, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
