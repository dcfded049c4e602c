using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Xdf;

/// <summary>Reads one glove from our own XDF, with exactly the times and values that the service saw.</summary>
internal sealed class XdfReader(ChunkReader chunks, GloveRuns glove, string kind, ReadingLog log) : RecordingReader(log)
{
    private const double ShortestGapPeriods = 1.75;

    private readonly int[] _channels = [.. Enumerable.Range(0, glove.Summary.Format.Layout.ChannelCount)];
    private readonly FrameSequence _chunk = new(glove.Summary.Format.Layout.ChannelCount);
    private int _next;
    private double _lastSeconds = double.NaN;

    public override StreamFormat Format => glove.Summary.Format;

    public override FileDescription Description => new(
        $"{kind}, glove {glove.Summary.Name}", "the glove's clock", UnitOf(gyroscopes: true), UnitOf(gyroscopes: false));

    public override IReadOnlyList<LabelledInterval> Labels => glove.Summary.Takes;

    private protected override void Fill(FrameSequence block)
    {
        while (block.Count < BlockFrames && (_next < _chunk.Count || ReadChunk()))
        {
            var frame = _chunk[_next++];
            var step = frame.TimeSeconds - _lastSeconds;
            if (step < 0)
            {
                Log.Warn(FileFault.BackwardTime, $"byte {chunks.Start}: time goes backwards; the frame is left out");
                continue;
            }

            // Lost frames are in the file; these are ones that damage or a stalled disk took out of it.
            var periods = step <= StreamFormat.BreakSeconds ? step * Format.RateHertz : 0;
            for (var slot = 1; periods >= ShortestGapPeriods && slot < Math.Round(periods); slot++)
            {
                block.AddMissing(_lastSeconds + (slot / Format.RateHertz));
            }

            block.Add(frame);
            _lastSeconds = frame.TimeSeconds;
        }
    }

    private protected override void Close() => chunks.Dispose();

    private string? UnitOf(bool gyroscopes) =>
        !Format.Layout.Channels.Any(channel => channel.Axis?.IsGyroscope() == gyroscopes)
            ? null
            : $"{(gyroscopes ? "°/s" : "g")}, {(Format.UnitsAssumed ? "assumed when the file was made" : "from the header")}";

    private bool ReadChunk()
    {
        _chunk.Clear();
        _next = 0;
        while (_chunk.Count == 0 && chunks.MoveNext())
        {
            if (chunks.Tag == ChunkTag.Samples && glove.Find(chunks.Stream!.Value) is var (stream, shiftSeconds))
            {
                var samples = new SampleCursor(chunks.Content.Span, stream, _lastSeconds - shiftSeconds);
                while (samples.MoveNext())
                {
                    var index = _chunk.AddMissing(samples.Seconds + shiftSeconds);
                    samples.CopyTo(_channels, _chunk.ValuesAt(index), _chunk.StatesAt(index));
                }

                if (!samples.IsSound)
                {
                    _chunk.Clear();
                }
            }
        }

        return _chunk.Count > 0;
    }
}
