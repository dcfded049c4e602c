using Akka.Configuration;
using Akka.Dispatch;

namespace MotionStream.Pipeline.Dispatching;

/// <summary>The Akka dispatcher on which glove actors, sensor actors and streams run.</summary>
internal sealed class FrameDispatcher(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public const string Id = "motionstream.frame-dispatcher";

    public static string Settings { get; } = $$"""
        {{Id}} {
          type = Dispatcher
          executor = "{{typeof(FrameDispatcher).FullName}}, {{typeof(FrameDispatcher).Assembly.GetName().Name}}"

          # A few messages a turn are enough: a glove's actor takes many datagrams in one, and its stream many blocks.
          throughput = 4
        }
        """;

    public override ExecutorService Produce(string id) => new FrameWorkers(id, Math.Max(2, Environment.ProcessorCount));
}
