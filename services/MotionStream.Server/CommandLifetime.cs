namespace MotionStream.Server;

/// <summary>Leaves Ctrl+C and SIGTERM to whoever started the service, which has its own work to wind up first.</summary>
internal sealed class CommandLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
