namespace MotionStream.Recordings.Inspection;

/// <summary>The units in which a file holds its values, and how each is known.</summary>
/// <param name="Assumed">Values are only proportional to °/s and g.</param>
public sealed record UnitsReport(string? Gyroscope, string? Accelerometer, bool Assumed);

/// <summary>
/// What was understood of a recording and what is wrong with it. Its properties are the JSON fields of <c>inspect</c>.
/// </summary>
public sealed class InspectionReport
{
    private readonly RecordingReader _reader;
    private readonly GapTally _gaps;
    private readonly ChannelTally _channels;

    private InspectionReport(RecordingReader reader)
    {
        _reader = reader;
        _gaps = new GapTally(reader.Format.RateHertz);
        _channels = new ChannelTally(reader.Format);
    }

    public string File => _reader.Name;

    public string Format => _reader.Description.Kind;

    public int Sensors => SensorNames.Count;

    public IReadOnlyList<string> SensorNames => [.. _reader.Format.Layout.Sensors.Select(sensor => sensor.Name)];

    public int Channels => _reader.Format.Layout.ChannelCount;

    public IReadOnlyList<string> ExtraChannels => _reader.Format.Layout.ExtraChannels;

    /// <summary>Lost ones included.</summary>
    public long Frames => _gaps.Frames;

    /// <summary>In hertz.</summary>
    public double Rate => _reader.Format.RateHertz;

    /// <summary>The time of the first frame, in seconds.</summary>
    public double Start => Math.Round(_gaps.FirstSeconds, 6);

    public double Seconds => Frames == 0 ? 0 : Math.Round(_gaps.LastSeconds - _gaps.FirstSeconds + (1 / Rate), 6);

    public string Timing => _reader.Description.Timing;

    public UnitsReport Units =>
        new(_reader.Description.GyroscopeUnit, _reader.Description.AccelerometerUnit, _reader.Format.UnitsAssumed);

    /// <summary>How often each label occurs.</summary>
    public IReadOnlyDictionary<string, int> Labels => _reader.Labels.CountBy(label => label.Label).ToDictionary();

    public IReadOnlyList<string> IgnoredColumns => _reader.Description.IgnoredColumns;

    /// <summary>Runs of lost frames, and breaks.</summary>
    public long Gaps => _gaps.Gaps;

    public long FramesLost => _gaps.FramesLost;

    /// <summary>In seconds.</summary>
    public double LongestGap => Math.Round(_gaps.LongestSeconds, 6);

    public long Breaks => _gaps.Breaks;

    /// <summary>In frames that are not lost altogether.</summary>
    public long MissingSamples => _channels.MissingSamples;

    public long UnreadableCells => _reader.Faults.GetValueOrDefault(FileFault.UnreadableCell);

    public long SkippedRows => _reader.Faults.GetValueOrDefault(FileFault.SkippedRow);

    public long BackwardTimes => _reader.Faults.GetValueOrDefault(FileFault.BackwardTime);

    /// <summary>The number of clipped samples in each channel that has any.</summary>
    public IReadOnlyDictionary<string, long> Clipped => _channels.Clipped();

    public IReadOnlyList<string> DeadChannels => _channels.Dead();

    /// <summary>Reads the recording to its end.</summary>
    public static InspectionReport Of(RecordingReader reader, CancellationToken cancellation = default)
    {
        var report = new InspectionReport(reader);
        foreach (var block in reader.Blocks(cancellation))
        {
            foreach (var frame in block)
            {
                report._gaps.Add(frame);
                report._channels.Add(frame);
            }
        }

        return report;
    }
}
