using System.Collections.Concurrent;
using System.Text.Json;
using Akka.Actor;
using Akka.Cluster;
using Akka.Streams;
using Akka.Streams.Dsl;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Telemetry;

namespace MotionStream.Pipeline.Cluster.Peers;

/// <summary>
/// Everything that nodes ask of each other, apart from analysing a glove: a request in JSON, answered with a stream of bytes.
/// It travels by Akka's stream references, so it has the cluster's TLS, pushes back, and has no limit on its length.
/// </summary>
public sealed class PeerStreams(ActorSystem system, ClusterOptions options, ILogger<PeerStreams> logger)
{
    private const string ActorName = "peers";

    private static readonly TimeSpan AnswerDeadline = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(150);

    // A stream reference never sends a piece twice. If a broken connection loses all that were asked for, both ends wait for
    // ever, and only the absence of these empty pieces tells that from a quiet answer.
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, Func<string, Stream, CancellationToken, Task>> _services = new();
    private readonly Lazy<IMaterializer> _materializer = new(() => system.Materializer());

    public string Self { get; } = options.Node.ToString();

    /// <summary>The members and the seeds, in order of name.</summary>
    public IReadOnlyList<NodeStatus> Nodes()
    {
        var cluster = Akka.Cluster.Cluster.Get(system).State;
        var members = cluster.Members.Select(
            member => (Name: NameOf(member.Address), State: StateOf(member, cluster.Unreachable.Contains(member))));
        return
        [
            .. members.Concat(options.Seeds.Select(seed => (Name: seed.ToString(), State: NodeState.Absent)))
                .DistinctBy(node => node.Name)
                .OrderBy(node => node.Name, StringComparer.Ordinal)
                .Select(node => new NodeStatus(node.Name, node.State, node.Name == Self)),
        ];
    }

    /// <summary>The other nodes that can be asked now.</summary>
    public IReadOnlyList<string> Others() =>
        [.. Nodes().Where(CanBeAsked).Select(node => node.Name)];

    /// <summary>Answers requests of one type. The type's name is part of the cluster's protocol.</summary>
    public void Serve<TRequest>(Func<TRequest, Stream, CancellationToken, Task> answer) =>
        _services[typeof(TRequest).Name] = (json, stream, cancellation) =>
            answer(JsonSerializer.Deserialize<TRequest>(json)!, stream, cancellation);

    /// <exception cref="IOException">The node does not answer. Reading throws the same if it stops doing so.</exception>
    public async Task<Stream> AskAsync<TRequest>(string node, TRequest request, CancellationToken cancellation)
    {
        try
        {
            // Looked up first: a node that is still starting says at once that it has no such actor, but ignores a question.
            var listener = await FindAsync(node, cancellation);
            var answer = await listener.Ask<ISourceRef<byte[]>>(
                $"{typeof(TRequest).Name} {JsonSerializer.Serialize(request)}", AnswerDeadline, cancellation);
            var chunks = answer.Source.RunAsAsyncEnumerable(_materializer.Value);
            return Chunks.ToStream(chunks, node, HeartbeatInterval + (2 * options.Patience), TimeProvider.System, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"The node {node} does not answer.", error);
        }
    }

    /// <summary>
    /// Keeps one piece of work going for each other node until cancelled, starting it again when it ends or fails.
    /// </summary>
    public async Task WithEachOtherAsync(Func<string, CancellationToken, Task> work, CancellationToken cancellation)
    {
        var running = new Dictionary<string, (Task Work, CancellationTokenSource Ending)>();
        do
        {
            var others = cancellation.IsCancellationRequested || system.WhenTerminated.IsCompleted ? [] : Others();

            // Work with a node that has gone is ended here: left to time out, it would delay the work with its successor.
            var over = running.Where(pair => pair.Value.Work.IsCompleted || !others.Contains(pair.Key)).ToList();
            foreach (var (node, (task, ending)) in over)
            {
                await ending.CancelAsync();
                await task;
                ending.Dispose();
                running.Remove(node);
            }

            foreach (var node in others.Except(running.Keys).ToList())
            {
                var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                running[node] = (RunAsync(work, node, ending.Token), ending);
            }

            await Task.Delay(RetryInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        while (running.Count > 0 || !(cancellation.IsCancellationRequested || system.WhenTerminated.IsCompleted));
    }

    internal void Start() => system.ActorOf(Props.Create<Listener>(this), ActorName);

    /// <summary>Succeeds if the node runs and a link to it is open, whether or not either is a member.</summary>
    internal Task<IActorRef> FindAsync(string node, CancellationToken cancellation) =>
        system.ActorSelection($"{options.AkkaAddressOf(node)}/user/{ActorName}").ResolveOne(AnswerDeadline, cancellation);

    private static bool CanBeAsked(NodeStatus node) =>
        node is { IsSelf: false, State: not (NodeState.Unreachable or NodeState.Absent) };

    private static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    private static NodeState StateOf(Member member, bool isUnreachable) => member.Status switch
    {
        _ when isUnreachable => NodeState.Unreachable,
        MemberStatus.Up => NodeState.Up,
        MemberStatus.Joining or MemberStatus.WeaklyUp => NodeState.Joining,
        _ => NodeState.Leaving,
    };

    private async Task RunAsync(Func<string, CancellationToken, Task> work, string node, CancellationToken cancellation)
    {
        try
        {
            await work(node, cancellation);
        }
        catch (Exception error) when (error is IOException || cancellation.IsCancellationRequested)
        {
            // A node that has gone is the cluster's to report.
        }
        catch (Exception error)
        {
            logger.PeerWorkFailed(node, error);
            await Task.Delay(AnswerDeadline, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task<ISourceRef<byte[]>> Answer(string message)
    {
        var parts = message.Split(' ', 2);
        return Source.From(() => Chunks.Of((stream, cancellation) => _services[parts[0]](parts[1], stream, cancellation)))
            .KeepAlive(HeartbeatInterval, Array.Empty<byte>)
            .RunWith(StreamRefs.SourceRef<byte[]>(), _materializer.Value);
    }

    private sealed class Listener : ReceiveActor
    {
        public Listener(PeerStreams peers) => Receive<string>(message => peers.Answer(message).PipeTo(Sender));
    }
}
