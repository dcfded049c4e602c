using Akka.Actor;

namespace MotionStream.Pipeline.Sensors;

/// <summary>
/// Tracks one sensor's health and asks for its restart. It stands beside the frame path, not in it: which samples are
/// matched is decided from the frames alone, so results never depend on when this actor runs.
/// </summary>
internal sealed class SensorActor : ReceiveActor
{
    public SensorActor(SensorSlot slot) =>
        Receive<SensorReport>(report =>
        {
            slot.ReportRead();
            if (slot.Health.Update(report))
            {
                Context.Parent.Tell(new RestartNeeded(slot.Index));
            }
        });

    internal sealed record RestartNeeded(int SensorIndex);
}
