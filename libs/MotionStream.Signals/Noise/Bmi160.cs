using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Noise;

/// <summary>
/// The typical figures stated for the glove's sensor, in °/s for a gyroscope's axis and g for an accelerometer's.
/// </summary>
public static class Bmi160
{
    /// <summary>For each √Hz.</summary>
    public static double NoiseDensity(Axis axis) => axis.IsGyroscope() ? 0.007 : 180e-6;

    public static double Offset(Axis axis) => axis.IsGyroscope() ? 3 : 0.04;
}
