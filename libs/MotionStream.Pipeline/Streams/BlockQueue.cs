using System.Threading.Channels;

namespace MotionStream.Pipeline.Streams;

/// <summary>The bounded channel from a glove's actor into its stream. The writer wakes the reader.</summary>
internal sealed class BlockQueue(int capacity)
{
    private readonly Channel<FrameBlock> _channel = Channel.CreateBounded<FrameBlock>(capacity);
    private Action? _wake;

    /// <summary>It was completed, and every block has been taken.</summary>
    public bool HasEnded => _channel.Reader.Completion.IsCompleted;

    /// <summary>False when the queue is full or completed.</summary>
    public bool TryWrite(FrameBlock block)
    {
        var isWritten = _channel.Writer.TryWrite(block);
        Interlocked.Exchange(ref _wake, null)?.Invoke();
        return isWritten;
    }

    public void Complete()
    {
        _channel.Writer.TryComplete();
        Interlocked.Exchange(ref _wake, null)?.Invoke();
    }

    /// <param name="wake">After a null, called once there is a block or the end.</param>
    public FrameBlock? TryRead(Action? wake = null)
    {
        // Said before looking, so that a block written in between still wakes the reader.
        Interlocked.Exchange(ref _wake, wake);
        if (_channel.Reader.TryRead(out var block))
        {
            _wake = null;
        }

        return block;
    }
}
