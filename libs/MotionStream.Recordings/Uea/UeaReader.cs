using System.Text;
using MotionStream.Recordings.Text;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Uea;

/// <summary>
/// Reads a .ts file of the UEA archive: a take a line, as <c>v,v,…:v,v,…:label</c>. The format states neither rate, units nor
/// what its dimensions are, so they fill ax, ay, az, gx, gy, gz in turn, with their values untouched. As one recording, its
/// takes follow one another with a break between them.
/// </summary>
internal sealed class UeaReader : RecordingReader
{
    private const double NominalRateHertz = 25;
    private const int AxesOfASensor = 6;

    private readonly LineReader _lines;
    private readonly List<Take> _takes = [];
    private readonly List<LabelledInterval> _labels = [];
    private readonly int[] _channelOfDimension;

    public UeaReader(LineReader lines, ReadOptions options, ReadingLog log)
        : base(log)
    {
        _lines = lines;
        while (lines.Read() is { } line && !Ascii.EqualsIgnoreCase(line.Text.Span.Trim(" \t"u8), "@data"u8))
        {
            if (Encoding.UTF8.GetString(line.Text.Span).Trim().ToLowerInvariant() is "@timestamps true" or "@classlabel false")
            {
                throw log.Error($"line {line.Number}: only .ts files with class labels and without time stamps can be read");
            }
        }

        var dimensions = lines.Peek(0)?.Text.Span.Count((byte)':') ?? throw log.Error("has no takes after @data");
        var layout = log.Naming(() => LayoutOf(dimensions));
        Format = log.Naming(() => new StreamFormat(layout, options.RateHertz ?? NominalRateHertz) { UnitsAssumed = true });
        _channelOfDimension =
            [.. Enumerable.Range(0, dimensions).Select(index => layout.IndexOfChannel(index / AxesOfASensor, AxisOf(index)))];
        if (options.RateHertz is null)
        {
            log.Warn($"a .ts file states no rate, so {NominalRateHertz} Hz is assumed; for true times pass --rate");
        }

        var decoder = new TextDecoder(options.CodePage, log);
        long samples = 0;
        while (lines.Read() is { } line)
        {
            _takes.Add(ReadTake(line, decoder));
            if ((samples += (long)_takes[^1].Recording.Frames.Count * dimensions) > ReadingLimits.SamplesInMemory
                || _takes.Count > ReadingLimits.Labels)
            {
                throw log.Error($"line {line.Number}: too many takes to hold in memory");
            }
        }
    }

    public IReadOnlyList<Take> Takes => _takes;

    public override StreamFormat Format { get; }

    public override FileDescription Description =>
        new(string.Join(", ", ["UEA takes", .. _lines.Traits]), "the order of the values", "unstated", "unstated");

    public override IReadOnlyList<LabelledInterval> Labels => _labels;

    public static bool Recognises(LineReader lines) =>
        Enumerable.Range(0, ReadingLimits.LinesAboveHeader).Select(lines.Peek)
            .FirstOrDefault(line => line.GetValueOrDefault().Text.Span is not [(byte)'#' or (byte)'%', ..])
            is { Text: { Length: > 12 } text } && Ascii.EqualsIgnoreCase(text.Span[..12], "@problemName"u8);

    private protected override void Fill(FrameSequence block)
    {
        if (_labels.Count == _takes.Count)
        {
            return;
        }

        var take = _takes[_labels.Count];
        var startSeconds = _labels.Count == 0 ? 0 : Math.Ceiling(_labels[^1].EndSeconds) + (2 * StreamFormat.BreakSeconds);
        foreach (var frame in take.Recording.Frames)
        {
            block.Add(new Frame(startSeconds + frame.TimeSeconds, frame.Values, frame.States));
        }

        _labels.Add(new LabelledInterval(take.Movement, startSeconds, block.TimesSeconds[^1]));
    }

    private protected override void Close() => _lines.Dispose();

    private static Axis AxisOf(int dimension) => (Axis)((dimension + (int)Axis.Ax) % AxesOfASensor);

    private static DeviceLayout LayoutOf(int dimensions) =>
        new([
            .. Enumerable.Range(0, dimensions).Chunk(AxesOfASensor).Select((chunk, index) =>
                new Sensor($"{index + 1}", chunk.Aggregate(Axes.None, (axes, dimension) => axes | AxisOf(dimension).AsSet()))),
        ]);

    private Take ReadTake(TextLine line, TextDecoder decoder)
    {
        var text = line.Text.Span;
        var label = decoder.Decode(text[(text.LastIndexOf((byte)':') + 1)..]).Trim();
        if (text.Count((byte)':') != _channelOfDimension.Length || label.Length is 0 or > ReadingLimits.LabelLength)
        {
            throw Log.Error($"line {line.Number}: a take needs {_channelOfDimension.Length} dimensions and then a short label");
        }

        var frames = new FrameSequence(_channelOfDimension.Length);
        var dimensions = text.Split((byte)':');
        foreach (var channel in _channelOfDimension)
        {
            dimensions.MoveNext();
            var series = text[dimensions.Current];
            var index = 0;
            foreach (var cell in series.Split((byte)','))
            {
                if (index == frames.Count)
                {
                    frames.AddMissing(index / Format.RateHertz);
                }

                if (default(NumberStyle).TryParse(series[cell], out var value)
                    && Math.Abs(value) <= ReadingLimits.SampleMagnitude)
                {
                    frames.ValuesAt(index)[channel] = (float)value;
                    frames.StatesAt(index)[channel] = SampleState.Measured;
                }
                else if (series[cell] is not [(byte)'?'])
                {
                    Log.Warn(
                        FileFault.UnreadableCell, $"line {line.Number}: value {index + 1} is no reading; the sample is missing");
                }

                index++;
            }
        }

        return new Take(label, new Recording($"{Name}, line {line.Number}", Format, frames, []));
    }
}
