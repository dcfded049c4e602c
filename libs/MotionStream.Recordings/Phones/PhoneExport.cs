using MotionStream.Recordings.Tables;
using MotionStream.Recordings.Text;

namespace MotionStream.Recordings.Phones;

/// <summary>
/// An export of phyphox or Sensor Logger, in which each sensor has a file and times of its own. The gyroscope's rows set the
/// times, and acceleration is resampled to them.
/// </summary>
internal sealed class PhoneExport : IRowSource
{
    private const string Gyroscope = "Gyroscope";
    private const string Accelerometer = "Accelerometer";
    private const string Gravity = "Gravity";

    // Best first: gravity is wanted.
    private static readonly string[] Accelerometers =
        ["TotalAcceleration", Accelerometer, "Linear Acceleration", "Linear Accelerometer"];

    private readonly PhoneFiles _files;
    private readonly List<DelimitedTable> _tables = [];
    private readonly DelimitedTable _leader;
    private readonly RowBuffer _leaderRows;
    private readonly TableInterpolator? _acceleration;
    private readonly TableInterpolator? _gravity;
    private readonly bool _isInverted;

    /// <summary>Owns <paramref name="files"/>, even when it throws.</summary>
    public PhoneExport(PhoneFiles files, ReadOptions options, ReadingLog log)
    {
        _files = files;
        try
        {
            DelimitedTable Open(string name)
            {
                var (file, partLog) = files.Open(name, log);
                _tables.Add(file.Into(() => new DelimitedTable(new LineReader(file, partLog), UnitOf(name), options, partLog)));
                return _tables[^1];
            }

            var accelerometerName = Accelerometers.FirstOrDefault(files.Has);
            _leader = Open(
                (files.Has(Gyroscope) ? Gyroscope : accelerometerName) ?? (files.Names.Count == 1 ? files.Names.First() : null)
                ?? throw log.Error(
                    "holds no Accelerometer.csv or Gyroscope.csv of a phone's export; give one recording instead"));
            var accelerometer = accelerometerName is null ? null : files.Has(Gyroscope) ? Open(accelerometerName) : _leader;
            _acceleration = accelerometer is null || accelerometer == _leader ? null : new TableInterpolator(accelerometer);

            // Sensor Logger's Accelerometer.csv has had gravity taken out; that of phyphox has not.
            var isSensorLogger = _leader.Schema.Header.Has("seconds_elapsed");
            _gravity = isSensorLogger && accelerometerName == Accelerometer && files.Has(Gravity)
                ? new TableInterpolator(Open(Gravity))
                : null;
            _isInverted = isSensorLogger && accelerometer is not null && HasAppleSigns(files, log);
            if (_tables.Count > 1 && _tables.Any(table => table.Schema is not { Layout.ChannelCount: 3, StampColumn: not null }))
            {
                throw log.Error("each sensor's file needs a time and the three axes x, y and z");
            }

            Origin = _acceleration is null ? _leader.Origin : new KnownSource(Join(_leader.Schema, accelerometer!.Schema));
            Schema = new TableSchema(Origin.Header, log);
            Kind = accelerometer is null ? _leader.Kind : $"{(isSensorLogger ? "Sensor Logger" : "phyphox")} export";
            _leaderRows = new RowBuffer(_leader.Schema.Layout.ChannelCount);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public TableSchema Schema { get; }

    public KnownSource Origin { get; }

    public string Kind { get; }

    public bool HasClockTimes => _leader.HasClockTimes;

    public static bool IsFolderOfOne(string folder)
    {
        using var files = PhoneFiles.InFolder(folder);
        return files.Has(Gyroscope) || Accelerometers.Any(files.Has);
    }

    /// <summary>Sensor Logger heads its columns x, y and z, and leaves the rest to the file's name.</summary>
    public static string? UnitOf(string fileName) =>
        fileName.StartsWith(Gyroscope, StringComparison.OrdinalIgnoreCase) ? "rad/s"
        : Accelerometers.Append(Gravity).Contains(fileName.Split('.')[0], StringComparer.OrdinalIgnoreCase) ? "m/s2"
        : null;

    public void Fill(RowBuffer rows, int count)
    {
        _leader.Fill(_leaderRows, count - rows.Count);
        for (var index = 0; index < _leaderRows.Count; index++)
        {
            var lead = _leaderRows.Samples[index];
            var row = rows.Add(lead.TimeSeconds, _leaderRows.Notes[index].Line, _leaderRows.Notes[index].Label);
            var values = rows.Samples.ValuesAt(row);
            var states = rows.Samples.StatesAt(row);
            lead.Values.CopyTo(values);
            lead.States.CopyTo(states);
            if (_acceleration is not null)
            {
                states[^3..].Clear(); // Measured is zero.
                _acceleration.AddTo(lead.TimeSeconds, values[^3..], states[^3..]);
            }

            _gravity?.AddTo(lead.TimeSeconds, values[^3..], states[^3..]);
            for (var channel = Math.Max(0, values.Length - 3); _isInverted && channel < values.Length; channel++)
            {
                values[channel] = -values[channel];
            }
        }

        _leaderRows.RemoveFirst(_leaderRows.Count);
    }

    public void Dispose()
    {
        _tables.ForEach(table => table.Dispose());
        _files.Dispose();
    }

    private static TableHeader Join(TableSchema gyroscope, TableSchema accelerometer)
    {
        (TableHeader Header, int Index)[] sources =
        [
            (gyroscope.Header, gyroscope.StampColumn!.Value),
            .. gyroscope.ChannelColumns.Select(index => (gyroscope.Header, index)),
            .. accelerometer.ChannelColumns.Select(index => (accelerometer.Header, index)),
        ];
        return new TableHeader(
            0,
            [.. sources.Select(source => source.Header.Names[source.Index])],
            [.. sources.Select(source => source.Header.Columns[source.Index])]);
    }

    /// <summary>On iOS, Sensor Logger gives acceleration the opposite sign unless it was told to standardise.</summary>
    private static bool HasAppleSigns(PhoneFiles files, ReadingLog log)
    {
        if (!files.Has("Metadata"))
        {
            return false;
        }

        var (file, partLog) = files.Open("Metadata", log);
        using var lines = file.Into(() => new LineReader(file, partLog));
        var (cells, decoder) = (new Cells((byte)','), new TextDecoder(null, partLog));
        string[] Row(int index)
        {
            cells.Split(lines.Peek(index)?.Text ?? default);
            return [.. Enumerable.Range(0, cells.Count).Select(cell => cells.Text(cell, decoder).ToLowerInvariant())];
        }

        var settings = Row(0).Zip(Row(1)).ToList();
        return settings.Contains(("platform", "ios")) && !settings.Contains(("standardisation", "true"));
    }
}
