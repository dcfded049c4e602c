using Akka.Actor;
using Akka.Actor.Internal;
using Akka.Streams;
using Akka.Streams.Implementation.Fusing;
using Akka.Streams.Stage;

namespace MotionStream.Pipeline.Streams;

/// <summary>
/// Emits the blocks of a queue, which it is given through its materialised value. <c>ChannelSource</c> would tie the blueprint
/// to one channel, and awaits it, which costs a task and a trip through the thread pool for every frame.
/// </summary>
internal sealed class BlockSource : GraphStageWithMaterializedValue<SourceShape<FrameBlock>, TaskCompletionSource<BlockQueue>>
{
    public override SourceShape<FrameBlock> Shape { get; } = new(new Outlet<FrameBlock>("blocks"));

    public override ILogicAndMaterializedValue<TaskCompletionSource<BlockQueue>> CreateLogicAndMaterializedValue(
        Attributes inheritedAttributes)
    {
        var queue = new TaskCompletionSource<BlockQueue>();
        return new LogicAndMaterializedValue<TaskCompletionSource<BlockQueue>>(new Reader(Shape, queue.Task), queue);
    }

    private sealed class Reader : OutGraphStageLogic
    {
        private readonly Outlet<FrameBlock> _outlet;
        private readonly Task<BlockQueue> _queue;
        private Action _wake;
        private bool _isMessageKept;

        public Reader(SourceShape<FrameBlock> shape, Task<BlockQueue> queue)
            : base(shape)
        {
            (_outlet, _queue, _wake) = (shape.Outlet, queue, GetAsyncCallback(OnWake));
            SetHandler(_outlet, this);
        }

        public override void PreStart() => _queue.ConfigureAwait(false).GetAwaiter().OnCompleted(_wake);

        public override void OnPull()
        {
            if (!_queue.IsCompleted)
            {
                return;
            }

            if (_queue.Result.TryRead(_wake) is { } block)
            {
                Push(_outlet, block);
            }
            else if (_queue.Result.HasEnded)
            {
                CompleteStage();
            }
        }

        private void OnWake()
        {
            // A callback sends the graph's actor the same immutable message each time, newly allocated, which would be most of
            // the service's garbage. So the first is kept and sent again. Should Akka change it, the callback stays in use.
            if (!_isMessageKept
                && InternalCurrentActorCellKeeper.Current is { CurrentMessage: ActorGraphInterpreter.AsyncInput input } cell
                && input.Logic == this)
            {
                (_wake, _isMessageKept) = (Resend(cell.Self, cell.CurrentMessage), true);
            }

            if (IsAvailable(_outlet))
            {
                OnPull();
            }
        }

        private static Action Resend(IActorRef interpreter, object message) =>
            () => interpreter.Tell(message, ActorRefs.NoSender);
    }
}
