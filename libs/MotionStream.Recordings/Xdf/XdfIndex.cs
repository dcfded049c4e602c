using System.Text.Json;
using System.Xml;
using MotionStream.Recordings.Input;
using MotionStream.Signals;

namespace MotionStream.Recordings.Xdf;

/// <summary>
/// What a first pass over an XDF file finds. A stream may begin anywhere in it, and a take is marked only after its frames, so
/// neither can be known in the pass that reads the frames.
/// </summary>
internal sealed class XdfIndex
{
    private readonly Dictionary<uint, XdfStream> _streams = [];
    private readonly List<TakeMarker> _takes = [];
    private readonly ReadingLog _log;

    /// <summary>Reads the file to its end, and closes it.</summary>
    public XdfIndex(InputFile file, ReadingLog log)
    {
        _log = log;
        using var chunks = new ChunkReader(file, log);
        while (chunks.MoveNext())
        {
            try
            {
                Add(chunks);
            }
            catch (Exception error) when (error is XmlException or FormatException or OverflowException or JsonException)
            {
                log.Warn(FileFault.SkippedRow, $"byte {chunks.Start}: a damaged chunk is left out");
            }
        }

        WholeBytes = chunks.End;
    }

    /// <summary>In the order of their headers.</summary>
    public IReadOnlyCollection<XdfStream> Streams => _streams.Values;

    /// <summary>The length of the file up to the end of its last whole chunk.</summary>
    public long WholeBytes { get; }

    public IReadOnlyList<GloveRuns> Gloves() => GloveRuns.In(Streams, _takes);

    private void Add(ChunkReader chunk)
    {
        var stream = chunk.Stream is { } id ? _streams.GetValueOrDefault(id) : null;
        switch (chunk.Tag)
        {
            case ChunkTag.FileHeader when XdfHeaders.IsFromNewerRelease(XdfHeaders.Parse(chunk.Content)):
                throw _log.Error("was written by a newer MotionStream, in a form that this release cannot read");
            case ChunkTag.StreamHeader when stream is null:
                AddStream(chunk);
                break;
            case ChunkTag.Samples:
                AddSamples(chunk.Content.Span, stream ?? throw new FormatException());
                break;
            case ChunkTag.StreamFooter when stream is not null:
                stream.HasFooter = true;
                break;
        }
    }

    private void AddStream(ChunkReader chunk)
    {
        if (_streams.Count == ReadingLimits.Streams)
        {
            throw _log.Error($"has more than {ReadingLimits.Streams} streams");
        }

        try
        {
            _streams[chunk.Stream!.Value] = XdfHeaders.ToStream(chunk.Stream.Value, XdfHeaders.Parse(chunk.Content));
        }
        catch (InvalidInputException error)
        {
            _log.Warn(FileFault.SkippedRow, $"byte {chunk.Start}: a stream is left out: {error.Message}");
        }
    }

    private void AddSamples(ReadOnlySpan<byte> content, XdfStream stream)
    {
        var holdsTakes = stream is { Name: XdfHeaders.TakesStream, ValueFormat: ValueFormat.String };
        var samples = new SampleCursor(content, stream, stream.LastSeconds);
        while (samples.MoveNext())
        {
            stream.Count(samples.Seconds);
            if (holdsTakes && _takes.Count < ReadingLimits.Labels)
            {
                var take = JsonSerializer.Deserialize<TakeMarker>(samples.Text, JsonSerializerOptions.Web);
                var isSound = take is { Label.Length: > 0 and <= ReadingLimits.LabelLength }
                    && take.Start <= take.End && take.End - take.Start <= ReadingLimits.TimeSeconds;
                _takes.Add(isSound ? take! : throw new FormatException());
            }
        }

        if (!samples.IsSound)
        {
            throw new FormatException();
        }
    }
}
