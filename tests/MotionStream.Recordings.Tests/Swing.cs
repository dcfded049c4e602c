using System.Numerics;

namespace MotionStream.Recordings.Tests;

/// <summary>A sensor that rocks about its x axis, so that its gyroscope and its view of gravity agree.</summary>
internal static class Swing
{
    public const string Header = "time,gx_1,gy_1,gz_1,ax_1,ay_1,az_1,label";
    public const int Rows = 300;

    /// <summary>In °/s and g.</summary>
    public static (Vector3 Rate, Vector3 Acceleration) At(double seconds)
    {
        var angle = 0.2 * Math.Sin(2 * seconds);
        var rate = double.RadiansToDegrees(0.4 * Math.Cos(2 * seconds));
        return (new((float)rate, 0.25f, -1.5f), new(0.01f, (float)Math.Sin(angle), (float)Math.Cos(angle)));
    }

    /// <summary>The six readings as cells.</summary>
    public static string Cells(double seconds, float perDegree = 1, float perG = 1, string format = "0.#####")
    {
        var (rate, acceleration) = At(seconds);
        (rate, acceleration) = (rate * perDegree, acceleration * perG);
        float[] values = [rate.X, rate.Y, rate.Z, acceleration.X, acceleration.Y, acceleration.Z];
        return string.Join(',', values.Select(value => value.ToString(format, null)));
    }

    public static string Table(string header, Func<int, string> row, int rows = Rows) =>
        string.Concat(Enumerable.Range(0, rows).Select(row).Prepend(header).Select(line => line + "\n"));

    /// <summary>Six seconds at 50 Hz in our own CSV, with one labelled movement.</summary>
    public static string Csv(string label = "wave", Func<double, string>? time = null, string timeHeader = "time") =>
        Table(
            timeHeader + Header["time".Length..],
            row => $"{time?.Invoke(row / 50.0) ?? $"{row / 50.0}"},{Cells(row / 50.0)},{(row is >= 100 and < 150 ? label : "")}");
}
