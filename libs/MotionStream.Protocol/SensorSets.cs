namespace MotionStream.Protocol;

/// <summary>A set of sensors is a 32-bit word in which bit n stands for the sensor at index n.</summary>
public static class SensorSets
{
    public static uint All(int sensorCount) => (uint)((1UL << sensorCount) - 1);

    public static bool HasSensor(this uint sensors, int sensorIndex) => ((sensors >> sensorIndex) & 1) != 0;
}
