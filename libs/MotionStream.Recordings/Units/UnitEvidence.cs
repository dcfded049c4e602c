using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Units;

/// <summary>What physics says about the units of a file's first rows, whose values are still as the file has them.</summary>
internal sealed class UnitEvidence(FrameSequence rows, StreamFormat format)
{
    // Long enough for the pushes of a movement to average out, short enough for the sensor not to turn far.
    private const double WindowSeconds = 0.25;
    private const double LongWindowSeconds = 2;

    // In rad/s this is past the range of common gyroscopes.
    private const float ImpossibleRadiansPerSecond = 40;

    private (float Calm, float Usual, float Lasting)? _lengths;

    /// <summary>The usual length of the accelerometers' mean vector; zero without an accelerometer of three axes.</summary>
    public float Gravity => Lengths.Usual;

    private (float Calm, float Usual, float Lasting) Lengths => _lengths ??= MeasureLengths();

    private IEnumerable<int> Sensors => Enumerable.Range(0, format.Layout.Sensors.Count);

    /// <summary>
    /// Whether the accelerometers read 1 g in this unit. A swinging foot reads up to three times that except when it stands,
    /// which is no matter between g and m/s², but would be between ranges of counts, which lie only a factor of 2 apart.
    /// </summary>
    public bool ShowsGravityIn(SensorUnit unit) =>
        Lengths.Calm * unit.Scale is > 0.55 and < 1.5
        && Lengths.Lasting * unit.Scale > 0.5
        && Gravity * unit.Scale is > 0.8 and var usual
        && usual < (unit == SensorUnit.G || unit == SensorUnit.MetresPerSecondSquared ? 3 : 1.3);

    /// <summary>Whether the gyroscopes, or else the accelerometers, hold only whole numbers, and large ones among them.</summary>
    public bool LooksLikeCounts(bool gyroscopes) =>
        Samples(gyroscopes).All(float.IsInteger) && Samples(gyroscopes).Any(value => Math.Abs(value) > (gyroscopes ? 0 : 100));

    /// <summary>Null when the sensors turn too little to tell.</summary>
    public SensorUnit? GyroscopeUnit()
    {
        if (Samples(gyroscopes: true).Count(value => Math.Abs(value) > ImpossibleRadiansPerSecond) > rows.Count / 50)
        {
            return SensorUnit.DegreesPerSecond;
        }

        // Gravity turns in the sensor's frame by -ω × g, so its turning regressed on that gives radians for each unit.
        double product = 0, predictedEnergy = 0, seenEnergy = 0;
        var pairs = 0;
        foreach (var sensor in Sensors)
        {
            var windows = Means(sensor, Axis.Ax)
                .Zip(Means(sensor, Axis.Gx), (down, rate) => (Down: Vector3.Normalize(down), Rate: rate));
            foreach (var (before, after) in windows.Zip(windows.Skip(1)))
            {
                var seen = after.Down - before.Down;
                var predicted = Vector3.Cross(before.Down + after.Down, before.Rate + after.Rate) * (float)(WindowSeconds / 4);
                if (float.IsFinite(predicted.LengthSquared()))
                {
                    product += Vector3.Dot(seen, predicted);
                    predictedEnergy += predicted.LengthSquared();
                    seenEnergy += seen.LengthSquared();
                    pairs++;
                }
            }
        }

        var agrees = pairs >= 4 && product > 0.6 * Math.Sqrt(predictedEnergy * seenEnergy);
        var degreesPerUnit = double.RadiansToDegrees(product / predictedEnergy);
        SensorUnit[] candidates = [SensorUnit.DegreesPerSecond, SensorUnit.RadiansPerSecond];
        return agrees ? candidates.FirstOrDefault(unit => degreesPerUnit / unit.Scale is > 0.4 and < 2.5) : null;
    }

    /// <summary>Motion with gravity taken out can have any length for a moment, but averages to nothing over seconds.</summary>
    private (float, float, float) MeasureLengths()
    {
        float Quantile(double windowSeconds, double share) =>
            Sensors.SelectMany(sensor => Means(sensor, Axis.Ax, windowSeconds)).Select(mean => mean.Length())
                .Where(length => length > 0)
                .Order().ToArray() is { Length: > 0 } lengths ? lengths[(int)(lengths.Length * share)] : 0;

        return (Quantile(WindowSeconds, 0.1), Quantile(WindowSeconds, 0.5), Quantile(LongWindowSeconds, 0.5));
    }

    private IEnumerable<float> Samples(bool gyroscopes) =>
        from channel in Enumerable.Range(0, rows.ChannelCount)
        where format.Layout.Channels[channel].Axis?.IsGyroscope() == gyroscopes
        from row in Enumerable.Range(0, rows.Count)
        where rows.StatesAt(row)[channel] == SampleState.Measured
        select rows.ValuesAt(row)[channel];

    /// <summary>The mean of three axes in each window, NaN where nothing was measured.</summary>
    private List<Vector3> Means(int sensor, Axis x, double windowSeconds = WindowSeconds)
    {
        var means = new List<Vector3>();
        var first = format.Layout.IndexOfChannel(sensor, x);
        if (!format.Layout.Sensors[sensor].Axes.HasFlag(x.IsGyroscope() ? Axes.Gyroscope : Axes.Accelerometer))
        {
            return means;
        }

        foreach (var window in Enumerable.Range(0, rows.Count).Chunk(format.FramesIn(windowSeconds)))
        {
            var measured = window.Where(row => !rows.StatesAt(row).Slice(first, 3).Contains(SampleState.Missing)).ToArray();
            means.Add(
                measured.Aggregate(Vector3.Zero, (sum, row) => sum + new Vector3(rows.ValuesAt(row)[first..])) / measured.Length);
        }

        return means;
    }
}
