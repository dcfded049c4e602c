using System.Net;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Gloves;

namespace MotionStream.Pipeline.Telemetry;

internal static partial class PipelineLog
{
    [LoggerMessage(1, LogLevel.Information, "Glove {Glove} joined ({Protocol})")]
    public static partial void GloveJoined(this ILogger logger, string glove, WireFormat protocol);

    [LoggerMessage(2, LogLevel.Warning, "Glove {Glove} has gone silent")]
    public static partial void GloveSilent(this ILogger logger, string glove);

    [LoggerMessage(3, LogLevel.Information, "Glove {Glove} retired")]
    public static partial void GloveRetired(this ILogger logger, string glove);

    [LoggerMessage(4, LogLevel.Warning, "Glove {Glove} does not suit {Analyser}: {Reason}")]
    public static partial void GloveMismatched(this ILogger logger, string glove, string analyser, string reason);

    [LoggerMessage(5, LogLevel.Error, "The {Part} of glove {Glove} failed, and will be restarted")]
    public static partial void GloveFailed(this ILogger logger, string glove, string part, Exception cause);

    [LoggerMessage(6, LogLevel.Warning, "Refused a datagram from {Source} ({Cause}): {Explanation}. More are only counted")]
    public static partial void FirstRefusal(this ILogger logger, IPEndPoint? source, string cause, string explanation);

    [LoggerMessage(7, LogLevel.Critical, "The UDP listener failed, so the service is stopping")]
    public static partial void ListenerFailed(this ILogger logger, Exception cause);

    [LoggerMessage(8, LogLevel.Critical, "This node is stopping: {Reason}")]
    public static partial void NodeStopping(this ILogger logger, string reason);

    [LoggerMessage(9, LogLevel.Error, "An exchange with the node {Node} failed, and will be tried again")]
    public static partial void PeerWorkFailed(this ILogger logger, string node, Exception cause);
}
