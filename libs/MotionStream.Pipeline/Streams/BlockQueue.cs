using System.Threading.Channels;
using Akka.Actor;
using Akka.Actor.Internal;
using Akka.Streams;
using Akka.Streams.Implementation.Fusing;
using Akka.Streams.Stage;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// The bounded channel from a glove's actor into its stream, and the source that reads it. <c>ChannelSource</c> would do the
/// same, but it awaits the channel, which costs a task and a trip through the thread pool for every frame. This one is woken
/// by the writer instead.
/// </summary>
internal sealed class BlockQueue(int capacity) : GraphStage<SourceShape<FrameBlock>>
{
    private readonly Channel<FrameBlock> _channel = Channel.CreateBounded<FrameBlock>(capacity);
    private Reader? _waiting;

    public override SourceShape<FrameBlock> Shape { get; } = new(new Outlet<FrameBlock>("blocks"));

    /// <summary>False when the queue is full or completed.</summary>
    public bool TryWrite(FrameBlock block)
    {
        var isWritten = _channel.Writer.TryWrite(block);
        Interlocked.Exchange(ref _waiting, null)?.Wake();
        return isWritten;
    }

    /// <summary>The stream ends once it has taken every block.</summary>
    public void Complete()
    {
        _channel.Writer.TryComplete();
        Interlocked.Exchange(ref _waiting, null)?.Wake();
    }

    public FrameBlock? TryRead() => _channel.Reader.TryRead(out var block) ? block : null;

    protected override GraphStageLogic CreateLogic(Attributes inheritedAttributes) => new Reader(this);

    private sealed class Reader : OutGraphStageLogic
    {
        private readonly BlockQueue _queue;
        private readonly Action _callback;
        private WakeMessage? _message;

        public Reader(BlockQueue queue)
            : base(queue.Shape)
        {
            _queue = queue;
            _callback = GetAsyncCallback(OnWake);
            SetHandler(queue.Shape.Outlet, this);
        }

        public void Wake()
        {
            if (_message is { } message)
            {
                message.Interpreter.Tell(message.Input, ActorRefs.NoSender);
            }
            else
            {
                _callback();
            }
        }

        public override void OnPull()
        {
            // Said before looking, so that a block written in between still wakes the reader.
            Interlocked.Exchange(ref _queue._waiting, this);
            if (_queue.TryRead() is { } block)
            {
                _queue._waiting = null;
                Push(_queue.Shape.Outlet, block);
            }
            else if (_queue._channel.Reader.Completion.IsCompleted)
            {
                CompleteStage();
            }
        }

        private void OnWake()
        {
            // A callback sends the graph's actor the same immutable message each time, newly allocated, which would be most of
            // the service's garbage. So the first is kept and sent again. Should Akka change it, the callback stays in use.
            if (_message is null
                && InternalCurrentActorCellKeeper.Current is { CurrentMessage: ActorGraphInterpreter.AsyncInput input } cell
                && input.Logic == this)
            {
                _message = new WakeMessage(cell.Self, cell.CurrentMessage);
            }

            if (IsAvailable(_queue.Shape.Outlet))
            {
                OnPull();
            }
        }

        private sealed record WakeMessage(IActorRef Interpreter, object Input);
    }
}
