using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Gloves;

/// <summary>Feeds a <see cref="SimulatedGlove"/> from a recording, a file or a live hand.</summary>
public static class FrameSources
{
    public static IFrameSource Of(Recording recording) => new LoopSource(recording, recording.Frames.Count, 0);

    /// <summary>
    /// A recording over and over, with time running on. It costs almost nothing, and many gloves can share one.
    /// </summary>
    public static IFrameSource Looped(Recording recording, double seconds, int firstFrame = 0) =>
        new LoopSource(recording, FramesIn(seconds, recording.Format), firstFrame);

    /// <param name="read">Replaces the block's content with the next frames; false at the end.</param>
    public static IFrameSource InBlocks(StreamFormat format, Func<FrameSequence, bool> read) => new BlockSource(format, read);

    /// <summary>A live hand for this long, which may be for ever, and then to the end of a movement that is under way.</summary>
    /// <param name="performed">Told of each movement as it ends, on the sending thread.</param>
    public static IFrameSource Performed(HandPerformer performer, double seconds, Action<LabelledInterval>? performed = null)
    {
        var framesLeft = FramesIn(seconds, StreamFormat.Glove);
        return InBlocks(StreamFormat.Glove, block =>
        {
            if (framesLeft-- <= 0 && performer is not { Current: not null, Completed: null })
            {
                return false;
            }

            block.Clear();
            block.Add(performer.Next());
            if (performer.Completed is { } movement)
            {
                performed?.Invoke(movement);
            }

            return true;
        });
    }

    private static long FramesIn(double seconds, StreamFormat format) =>
        long.CreateSaturating(Math.Round(seconds * format.RateHertz));

    private sealed class LoopSource(Recording recording, long frameCount, int firstFrame) : IFrameSource
    {
        private readonly FrameSequence _frames = recording.Frames;
        private long _framesRead;

        public StreamFormat Format => recording.Format;

        public Frame Current
        {
            get
            {
                var (lap, index) = Math.DivRem(firstFrame + _framesRead - 1, _frames.Count);
                var lapSeconds = _frames.TimesSeconds[^1] - _frames.TimesSeconds[0] + (1 / Format.RateHertz);
                var frame = _frames[(int)index];
                return new Frame(frame.TimeSeconds + (lap * lapSeconds), frame.Values, frame.States);
            }
        }

        public bool MoveNext() => _frames.Count > 0 && _framesRead++ < frameCount;
    }

    private sealed class BlockSource(StreamFormat format, Func<FrameSequence, bool> read) : IFrameSource
    {
        private readonly FrameSequence _block = new(format.Layout.ChannelCount);
        private int _index;

        public StreamFormat Format => format;

        public Frame Current => _block[_index];

        public bool MoveNext()
        {
            for (_index++; _index >= _block.Count; _index = 0)
            {
                if (!read(_block))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
