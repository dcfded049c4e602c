using MotionStream.Protocol.Binary;

namespace MotionStream.Simulation.Faults;

/// <summary>Works out, from the fate of each datagram of one boot, the fate of each frame.</summary>
internal sealed class DeliveryLedger(FaultTally tally)
{
    // A frame is copied only while it is among the newest that a datagram can hold.
    private readonly (uint Sequence, uint AwaitedSensors)?[] _recent = new (uint, uint)?[FramesBody.MaximumFrames];

    public void Record(ReadOnlySpan<byte> datagram, Fate fate)
    {
        tally.DatagramsSent++;
        tally.DatagramsDropped += fate == Fate.Dropped ? 1 : 0;
        tally.DatagramsCorrupted += fate == Fate.Corrupted ? 1 : 0;
        tally.DatagramsDuplicated += fate == Fate.Duplicated ? 1 : 0;

        var arrives = fate is Fate.Delivered or Fate.Duplicated;
        var newFrames = 1;
        if (Datagram.HasMagic(datagram))
        {
            var body = new FramesBody(new Datagram(datagram).Body);
            newFrames = body.NewFrameCount;
            for (var frame = 0; arrives && frame < body.FrameCount; frame++)
            {
                Deliver(body, frame);
            }
        }
        else if (arrives)
        {
            tally.FramesDelivered++;
        }

        tally.FramesSent += newFrames;
        tally.FramesDuplicated += fate == Fate.Duplicated ? newFrames : 0;
    }

    private void Deliver(FramesBody body, int frame)
    {
        var sequence = body.FirstSequence + (uint)frame;
        ref var entry = ref _recent[sequence % FramesBody.MaximumFrames];
        var awaited = entry is { } known && known.Sequence == sequence ? known.AwaitedSensors : body.SendingSensors;
        entry = (sequence, awaited & ~body.PartSensors);
        if (awaited != 0 && (awaited & ~body.PartSensors) == 0)
        {
            tally.FramesDelivered++;
            tally.FramesRecoverable += frame < body.CopyCount ? 1 : 0;
        }
    }
}
