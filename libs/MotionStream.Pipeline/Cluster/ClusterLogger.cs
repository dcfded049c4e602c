using Akka.Actor;
using Akka.Event;
using Akka.Hosting.Logging;

namespace MotionStream.Pipeline.Cluster;

/// <summary>
/// Passes Akka's log on, with the warnings that it repeats while merely waiting for another node lowered to debug level.
/// A connection that fails, a node that is lost and a cluster that never forms are each reported in a line of their own, and
/// datagrams that no owner takes are counted.
/// </summary>
internal sealed class ClusterLogger : LoggerFactoryLogger
{
    private static readonly string[] Routine =
    [
        "Tried to associate with unreachable remote address",
        "Association with remote system",
        "AssociationError",
        "Couldn't join seed nodes",
        "Trying to register to coordinator",
        "No coordinator found to register",
        "Requested shard homes",
        "of its buffer capacity",

        // Akka says this of an empty answer, although the answer arrives.
        "Stream already completed before remote side materialized",
    ];

    protected override void Log(LogEvent log, ActorPath path)
    {
        var text = (log.Message as LogMessage)?.Format ?? log.Message as string ?? "";
        var isRoutine = log.Cause?.GetType().Name == "EndpointDisassociatedException"
            || Array.Exists(Routine, words => text.Contains(words, StringComparison.Ordinal));
        base.Log(isRoutine ? new Debug(log.LogSource, log.LogClass, log.Message) : log, path);
    }
}
