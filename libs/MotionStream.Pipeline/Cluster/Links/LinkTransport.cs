using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace MotionStream.Pipeline.Cluster.Links;

/// <summary>
/// Opens and accepts the connections between nodes. It speaks the same protocol as Akka's own transport, which it replaces
/// because that one shuts the whole node down whenever an outgoing TLS handshake fails, even if the peer merely went away.
/// Here a failed handshake costs one connection, and Akka tries again.
/// </summary>
internal sealed class LinkTransport : Transport, IDisposable
{
    /// <summary>Generous, because a process that is still compiling its code on a busy machine needs seconds.</summary>
    public static readonly TimeSpan HandshakeDeadline = TimeSpan.FromSeconds(15);

    private const int MaximumIncomingConnections = 256;

    private static readonly TimeSpan ConnectDeadline = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan AcceptRetryInterval = TimeSpan.FromMilliseconds(100);

    private readonly IPEndPoint _node;
    private readonly LinkLog _log;
    private readonly MutualTls? _tls;
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<Link, Task> _links = new();
    private int _incomingCount;

    public LinkTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        var setup = system.Settings.Setup.Get<Dependencies>().Value;
        (_node, _log) = (setup.Options.Node, setup.Log);
        _tls = setup.Options.Certificate is { } certificate ? new MutualTls(certificate, setup.Options.Authority, _log) : null;
        _listener = new TcpListener(_node);
    }

    public override string SchemeIdentifier => _tls is null ? "tcp" : "ssl.tcp";

    public override long MaximumPayloadBytes => Link.MaximumPayloadBytes;

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        _listener.Start();
        var akka = new TaskCompletionSource<IAssociationEventListener>(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = AcceptAllAsync(akka.Task, _stopping.Token);
        return Task.FromResult((AddressOf(_node), akka));
    }

    public override async Task<AssociationHandle> Associate(Address remoteAddress)
    {
        var peer = new IPEndPoint(IPAddress.Parse(remoteAddress.Host!), remoteAddress.Port!.Value);
        var socket = new Socket(peer.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            using var deadline = new CancellationTokenSource(ConnectDeadline);
            await socket.ConnectAsync(peer, deadline.Token);
            Stream stream = new NetworkStream(socket, ownsSocket: true);
            stream = _tls is null ? stream : await _tls.AsClientAsync(stream, peer);
            var link = new Link(AddressOf(_node), remoteAddress, socket, stream, () => _log.OwnCertificateRefused(peer));
            _ = RunAsync(link);
            return link;
        }
        catch (Exception error) when (IsPeersDoing(error))
        {
            socket.Dispose();
            _log.ConnectionFailed(peer, error);
            throw new InvalidAssociationException($"No connection to {peer}", error);
        }
    }

    public override async Task<bool> Shutdown()
    {
        await _stopping.CancelAsync();
        Dispose();
        foreach (var link in _links.Keys)
        {
            link.Close();
        }

        await Task.WhenAll(_links.Values);
        return true;
    }

    public void Dispose() => _listener.Dispose();

    private static bool IsPeersDoing(Exception error) =>
        error is SocketException or IOException or AuthenticationException or OperationCanceledException;

    private async Task AcceptAllAsync(Task<IAssociationEventListener> akkaIsListening, CancellationToken stopping)
    {
        var akka = await akkaIsListening;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await _listener.AcceptSocketAsync(stopping), akka);
            }
            catch (Exception error) when (error is SocketException || stopping.IsCancellationRequested)
            {
                await Task.Delay(AcceptRetryInterval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ServeAsync(Socket socket, IAssociationEventListener akka)
    {
        var peer = (IPEndPoint)socket.RemoteEndPoint!;
        try
        {
            if (Interlocked.Increment(ref _incomingCount) > MaximumIncomingConnections)
            {
                throw new IOException($"{MaximumIncomingConnections} connections are open already");
            }

            // The handshake's cryptography must not hold up the next connection.
            await Task.Yield();
            socket.NoDelay = true;
            Stream stream = new NetworkStream(socket, ownsSocket: true);
            if ((_tls is null ? stream : await _tls.AsServerAsync(stream, peer)) is { } trusted)
            {
                var link = new Link(AddressOf(_node), AddressOf(peer), socket, trusted, () => _log.OwnCertificateRefused(peer));
                akka.Notify(new InboundAssociation(link));
                await RunAsync(link);
            }
        }
        catch (Exception error) when (IsPeersDoing(error))
        {
            _log.IncomingConnectionFailed(peer.Address, error);
        }
        finally
        {
            socket.Dispose();
            Interlocked.Decrement(ref _incomingCount);
        }
    }

    private async Task RunAsync(Link link)
    {
        await (_links[link] = link.RunAsync());
        _links.TryRemove(link, out _);
    }

    private Address AddressOf(IPEndPoint node) => new(SchemeIdentifier, System.Name, node.Address.ToString(), node.Port);

    /// <summary>Akka constructs a transport by its name, so what it needs reaches it through the actor system.</summary>
    internal sealed class Dependencies(ClusterOptions options, LinkLog log) : Setup
    {
        public ClusterOptions Options => options;

        public LinkLog Log => log;
    }
}
