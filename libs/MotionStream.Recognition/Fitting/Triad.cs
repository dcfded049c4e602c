using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Fitting;

/// <summary>A gyroscope or an accelerometer with all three axes. Only those can be turned.</summary>
/// <param name="Channel">The index of its x axis; y and z follow.</param>
internal readonly record struct Triad(int Sensor, int Channel, bool IsGyroscope)
{
    public static Triad[] AllOf(DeviceLayout layout) =>
    [
        .. from sensor in layout.Sensors.Index()
           from kind in new[] { (Axes: Axes.Gyroscope, First: Axis.Gx), (Axes: Axes.Accelerometer, First: Axis.Ax) }
           where sensor.Item.Axes.HasFlag(kind.Axes)
           select new Triad(sensor.Index, layout.IndexOfChannel(sensor.Index, kind.First), kind.First.IsGyroscope()),
    ];

    public Vector3 In(ReadOnlySpan<float> row) => new(row[Channel..]);

    public bool IsIn(Frame row) => !row.States.Slice(Channel, 3).Contains(SampleState.Missing);

    /// <summary>Its readings in the rows that have them.</summary>
    public IEnumerable<Vector3> AllIn(FrameSequence rows)
    {
        var triad = this;
        return Enumerable.Range(0, rows.Count).Where(row => triad.IsIn(rows[row])).Select(row => triad.In(rows[row].Values));
    }
}
