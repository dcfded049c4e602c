using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

/// <summary>
/// Writes XDF so that the file is whole after every <see cref="Flush"/>: nothing already written is ever changed, and nothing
/// that comes later is needed to read it.
/// </summary>
public sealed class XdfWriter
{
    private readonly Stream _output;
    private readonly ChunkBuffer _chunks = new();
    private readonly ChunkBuffer _marker = new();
    private readonly List<XdfStream> _streams = [];
    private readonly List<XdfTrack> _tracks = [];
    private readonly List<TakeMarker> _marked = [];
    private XdfStream? _takes;
    private XdfStream? _events;

    public XdfWriter(Stream output, XdfSession session)
    {
        _output = output;
        _chunks.AddBytes(ChunkBuffer.Magic);
        _chunks.AddXml(ChunkTag.FileHeader, null, XdfHeaders.OfFile(session));
    }

    /// <summary>Begins a stream of frames. A glove whose clock starts again needs a new one, under the same name.</summary>
    public XdfTrack AddTrack(string glove, StreamFormat format)
    {
        _tracks.Add(new XdfTrack(Begin(XdfHeaders.OfGlove(glove, format), format)));
        return _tracks[^1];
    }

    /// <param name="take">With times on the track's own axis.</param>
    public void AddTake(XdfTrack track, LabelledInterval take)
    {
        var marker = new TakeMarker(track.Stream.Name, track.Stream.Id, take.Label, take.StartSeconds, take.EndSeconds);
        _marked.Add(marker);
        _takes ??= Begin(XdfHeaders.OfMarkers(XdfHeaders.TakesStream));
        AddMarker(_takes, take.StartSeconds + track.OffsetSeconds, JsonSerializer.Serialize(marker, JsonSerializerOptions.Web));
    }

    /// <param name="seconds">On the file's common clock.</param>
    public void AddEvent(double seconds, string json) =>
        AddMarker(_events ??= Begin(XdfHeaders.OfMarkers(XdfHeaders.EventsStream)), seconds, json);

    /// <summary>What has been added so far, as reading the file would find it.</summary>
    public IReadOnlyList<XdfGlove> Gloves() => [.. GloveRuns.In(_streams, _marked).Select(runs => runs.Summary)];

    /// <summary>Hands everything added so far to the output, in one write.</summary>
    public void Flush()
    {
        _tracks.ForEach(track => track.MoveSamplesTo(_chunks));
        if (!_chunks.Written.IsEmpty)
        {
            _chunks.AddBoundary();
            _output.Write(_chunks.Written);
            _chunks.Clear();
        }
    }

    /// <summary>Adds the footers, which spare some readers a pass over the file.</summary>
    public void Finish()
    {
        _tracks.ForEach(track => track.MoveSamplesTo(_chunks));
        _streams.ForEach(stream => _chunks.AddXml(ChunkTag.StreamFooter, stream.Id, stream.Footer));
        Flush();
    }

    private XdfStream Begin(XElement header, StreamFormat? format = null)
    {
        if (_streams.Count == ReadingLimits.Streams)
        {
            throw new InvalidInputException($"a file holds at most {ReadingLimits.Streams} streams");
        }

        _streams.Add(new XdfStream((uint)_streams.Count + 1, header) { GloveFormat = format });
        _chunks.AddXml(ChunkTag.StreamHeader, _streams[^1].Id, header);
        return _streams[^1];
    }

    private void AddMarker(XdfStream stream, double seconds, string text)
    {
        // Markers are on the common clock already, but readers expect every stream to say so.
        if (stream.SampleCount == 0)
        {
            _chunks.AddClockOffset(stream.Id, seconds, 0);
        }

        var bytes = Encoding.UTF8.GetBytes(text);
        _marker.Clear();
        _marker.AddTimeStamp(seconds);
        _marker.AddLength(bytes.Length);
        _marker.AddBytes(bytes);
        _chunks.AddSamples(stream.Id, 1, _marker.Written);
        stream.Count(seconds);
    }
}
