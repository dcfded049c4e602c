using System.Buffers;
using MotionStream.Protocol.Binary;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Simulation.Faults;

/// <summary>What the network did with a datagram.</summary>
internal enum Fate
{
    Delivered,
    Duplicated,
    Dropped,
    Corrupted,
}

/// <summary>The network between one glove and the service: a queue that loses, harms, repeats, reorders and delays.</summary>
internal sealed class FaultyLink(FaultPlan plan, FaultTally tally)
{
    private const int MostPlacesBehind = 3;

    // Sparing the magic, version, kind and length gives every corrupted binary datagram the same cause of refusal.
    private const int SparedHeaderBytes = 8;

    private readonly Chance _chance = new(plan.Seed, 0);
    private readonly Queue<InFlight> _queue = new();
    private readonly List<(long UntilOffered, InFlight Datagram)> _held = [];
    private long _offered;
    private double _lastDueSeconds;
    private bool _inBurst;

    /// <summary>When the next datagram comes out; infinite when none is on its way.</summary>
    public double NextSeconds => _queue.TryPeek(out var next) ? next.Seconds : double.PositiveInfinity;

    public Fate Send(TimedDatagram datagram)
    {
        var fate = DrawFate(datagram.Seconds);
        _offered++;
        if (fate == Fate.Corrupted)
        {
            Enqueue(Corrupt(InFlight.Copy(datagram)), DrawArrival(datagram.Seconds));
        }
        else if (fate != Fate.Dropped)
        {
            Forward(datagram, fate == Fate.Duplicated ? 2 : 1);
        }

        ReleaseHeld(_offered, datagram.Seconds);
        return fate;
    }

    /// <summary>Sends a datagram that no fault may touch. It still waits its turn.</summary>
    public void SendSpared(TimedDatagram datagram) => Enqueue(InFlight.Copy(datagram), datagram.Seconds);

    /// <summary>Lets go of the datagrams that are waiting to be overtaken, since no more will come.</summary>
    public void ReleaseHeld(double seconds) => ReleaseHeld(long.MaxValue, seconds);

    public void DeliverNext(Action<TimedDatagram> deliver)
    {
        var next = _queue.Dequeue();
        deliver(new TimedDatagram(next.Buffer.AsSpan(0, next.Length), next.Seconds, next.Address));
        ArrayPool<byte>.Shared.Return(next.Buffer);
    }

    private Fate DrawFate(double seconds)
    {
        // Two states, good and bad (Gilbert's model), with the odds that give the plan's share of losses and length of burst.
        var stay = Math.Max(plan.Loss, 1 - (1 / plan.BurstDatagrams));
        var enter = plan.Loss == 1 ? 1 : plan.Loss * (1 - stay) / (1 - plan.Loss);
        _inBurst = _chance.Happens(_inBurst ? stay : enter);

        var inOutage =
            plan.OutageSeconds > 0 && seconds % plan.OutageEverySeconds >= plan.OutageEverySeconds - plan.OutageSeconds;
        return _inBurst || inOutage ? Fate.Dropped
            : _chance.Happens(plan.Corrupt) ? Fate.Corrupted
            : _chance.Happens(plan.Duplicate) ? Fate.Duplicated
            : Fate.Delivered;
    }

    private double DrawArrival(double seconds)
    {
        seconds += plan.JitterSeconds > 0 ? _chance.Between(0, plan.JitterSeconds) : 0;
        return plan.BunchSeconds > 0 ? Math.Ceiling(seconds / plan.BunchSeconds) * plan.BunchSeconds : seconds;
    }

    private void Forward(TimedDatagram datagram, int times)
    {
        var placesBehind = _chance.Happens(plan.Reorder) ? 1 + _chance.Below(MostPlacesBehind) : 0;
        tally.DatagramsReordered += placesBehind > 0 ? 1 : 0;
        for (var time = 0; time < times; time++)
        {
            if (placesBehind > 0)
            {
                _held.Add((_offered + placesBehind, InFlight.Copy(datagram)));
            }
            else
            {
                Enqueue(InFlight.Copy(datagram), DrawArrival(datagram.Seconds));
            }
        }
    }

    private void ReleaseHeld(long offered, double seconds)
    {
        for (var index = 0; index < _held.Count; index++)
        {
            if (_held[index].UntilOffered <= offered)
            {
                Enqueue(_held[index].Datagram, DrawArrival(seconds));
                _held.RemoveAt(index--);
            }
        }
    }

    private InFlight Corrupt(InFlight datagram)
    {
        // Text has no checksum: only a flip that leaves its alphabet can be noticed, and so counted.
        var bit = Datagram.HasMagic(datagram.Buffer) ? _chance.Below(8) : 7;
        datagram.Buffer[SparedHeaderBytes + _chance.Below(datagram.Length - SparedHeaderBytes)] ^= (byte)(1 << bit);
        return datagram;
    }

    private void Enqueue(InFlight datagram, double dueSeconds)
    {
        _lastDueSeconds = Math.Max(_lastDueSeconds, dueSeconds);
        _queue.Enqueue(datagram with { Seconds = _lastDueSeconds });
    }

    private readonly record struct InFlight(byte[] Buffer, int Length, double Seconds, int Address)
    {
        public static InFlight Copy(TimedDatagram datagram)
        {
            var buffer = ArrayPool<byte>.Shared.Rent(datagram.Bytes.Length);
            datagram.Bytes.CopyTo(buffer);
            return new InFlight(buffer, datagram.Bytes.Length, datagram.Seconds, datagram.Address);
        }
    }
}
