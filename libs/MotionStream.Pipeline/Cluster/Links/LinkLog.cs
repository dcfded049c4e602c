using System.Net;
using Microsoft.Extensions.Logging;

namespace MotionStream.Pipeline.Cluster.Links;

/// <summary>Says why connections between nodes fail. They are tried every second, so each line appears once a minute.</summary>
internal sealed partial class LinkLog(ILogger<LinkLog> logger, TimeProvider time)
{
    private const int MaximumLinesPerInterval = 32;

    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    private readonly HashSet<(string Kind, string Peer)> _said = [];
    private long _intervalStart = time.GetTimestamp();
    private string? _ownCertificateFault;
    private string? _peerCertificateFault;

    /// <summary>Any fault met in a certificate, which a node that could not join gives as the cause.</summary>
    public string? CertificateFault => _ownCertificateFault ?? _peerCertificateFault;

    public void OwnCertificateWrong(string fault)
    {
        _ownCertificateFault = $"its certificate {fault}";
        LogOwnCertificateWrong(logger, fault);
    }

    public void OwnCertificateRefused(IPEndPoint peer)
    {
        _ownCertificateFault ??= $"{peer} refused its certificate";
        if (IsDue(nameof(OwnCertificateRefused), peer.ToString()))
        {
            LogOwnCertificateRefused(logger, peer);
        }
    }

    public void PeerCertificateRefused(string peer, string fault)
    {
        _peerCertificateFault = $"the certificate of {peer} {fault}";
        if (IsDue(nameof(PeerCertificateRefused), peer))
        {
            LogPeerCertificateRefused(logger, peer, fault);
        }
    }

    public void ConnectionFailed(IPEndPoint peer, Exception error)
    {
        var cause = CauseOf(error);
        if (IsDue(error.GetType().Name, peer.ToString()))
        {
            LogConnectionFailed(logger, peer, cause);
        }
    }

    public void IncomingConnectionFailed(IPAddress peer, Exception error)
    {
        var cause = CauseOf(error);
        if (IsDue(nameof(IncomingConnectionFailed), peer.ToString()))
        {
            LogIncomingConnectionFailed(logger, peer, cause);
        }
    }

    private static string CauseOf(Exception error) =>
        error is OperationCanceledException ? "no answer in time" : error.GetBaseException().Message;

    [LoggerMessage(10, LogLevel.Error, "This node's certificate {Fault}, so the other nodes will refuse it")]
    private static partial void LogOwnCertificateWrong(ILogger logger, string fault);

    [LoggerMessage(
        11, LogLevel.Error, "The node {Peer} refused this node's certificate. Compare --cluster-certificate and "
        + "--cluster-authority on the two")]
    private static partial void LogOwnCertificateRefused(ILogger logger, IPEndPoint peer);

    [LoggerMessage(12, LogLevel.Warning, "Refused {Peer}, whose certificate {Fault}")]
    private static partial void LogPeerCertificateRefused(ILogger logger, string peer, string fault);

    [LoggerMessage(13, LogLevel.Information, "No connection to the node {Peer}, which will be tried again: {Cause}")]
    private static partial void LogConnectionFailed(ILogger logger, IPEndPoint peer, string cause);

    [LoggerMessage(14, LogLevel.Information, "Dropped a connection from {Peer} to the cluster's port: {Cause}")]
    private static partial void LogIncomingConnectionFailed(ILogger logger, IPAddress peer, string cause);

    private bool IsDue(string kind, string peer)
    {
        lock (_said)
        {
            if (time.GetElapsedTime(_intervalStart) >= Interval)
            {
                _said.Clear();
                _intervalStart = time.GetTimestamp();
            }

            return _said.Count < MaximumLinesPerInterval && _said.Add((kind, peer));
        }
    }
}
