using System.Buffers.Binary;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Reassembly;

namespace MotionStream.Pipeline.Links;

/// <summary>A glove that speaks the binary format: its boots, its frames, and what the service says back.</summary>
internal sealed class BinaryLink(Glove glove, GloveServices services, FramePath frames) : IGloveLink
{
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(0.9);

    private readonly GloveReplier _replier = new(glove, services);
    private readonly OnGloveMovements _movements = new(glove, services);
    private Boot? _boot;
    private GlovePosition? _resumed = glove.Position;
    private bool _isForwarded;
    private uint _sendingSensors;
    private TimeSpan? _lastFresh;
    private TimeSpan _nextKeepAlive;

    public void Add(ReceivedDatagram received)
    {
        var datagram = new Datagram(received.Bytes);
        if (received.Novelty == Novelty.EarlierBoot)
        {
            glove.Counters.FromEarlierBoots += received.FrameCount;
            return;
        }

        if (received.Novelty == Novelty.NewBoot && (_lastFresh is not null || _resumed is not null))
        {
            Reboot(received.ReceivedAt - _lastFresh ?? TimeSpan.Zero);
        }

        // Only the newest datagram says where the glove is: an old one, delayed or replayed, must not divert the answers.
        if (received.IsNewest)
        {
            _replier.Follow(datagram, received.Source);
            (_lastFresh, _isForwarded) = (received.ReceivedAt, received.IsForwarded);
            var resumes = glove.LinkState == GloveState.Silent || received.Novelty == Novelty.NewBoot;
            glove.LinkState = resumes ? GloveState.Streaming : glove.LinkState;
        }

        Dispatch(datagram, received);
    }

    public void Maintain(TimeSpan uptime)
    {
        glove.RateHertz = frames.Clock.Speed * _boot?.Description.Format.RateHertz ?? glove.RateHertz;
        if (_isForwarded && glove.LinkState == GloveState.Streaming)
        {
            _replier.Send(DatagramKind.Redirect);
        }

        if (uptime < _nextKeepAlive || glove.LinkState == GloveState.Ended)
        {
            return;
        }

        _nextKeepAlive = uptime + KeepAliveInterval;
        _replier.Send(DatagramKind.KeepAlive);
        if (_boot is not null && _sendingSensors != frames.WantedSensors)
        {
            _replier.Send(DatagramKind.SelectSensors, frames.WantedSensors);
        }
    }

    public void Flush()
    {
        _boot?.Assembler.Flush();
        frames.EndSegment();
    }

    public void NotePosition()
    {
        if (_lastFresh is not null)
        {
            var nextSequence = _boot?.Assembler.NextSequence ?? _resumed?.NextSequence;
            glove.NotePosition(_replier.BootId, _replier.NewestNumber, nextSequence, _movements.NewestIndex(_replier.BootId));
        }
    }

    public void RestartSensors(uint sensors) => _replier.Send(DatagramKind.RestartSensors, sensors);

    private void Dispatch(Datagram datagram, ReceivedDatagram received)
    {
        switch (datagram.Kind)
        {
            case DatagramKind.Frames:
                AddFrames(datagram, received);
                break;
            case DatagramKind.ProbeReply:
                double answeredMicroseconds = services.Clock.ToUnixMicroseconds(received.ReceivedAt);
                frames.Clock.AddRoundTrip((answeredMicroseconds - datagram.ServiceTimeMicroseconds) / 1e6);
                break;
            case DatagramKind.Movement:
                _movements.Add(datagram, hasFrames: _boot is not null);
                break;
            case DatagramKind.End when glove.LinkState != GloveState.Ended:
                _boot?.Assembler.End(BinaryPrimitives.ReadUInt32LittleEndian(datagram.Body));
                frames.EndSegment();
                glove.LinkState = GloveState.Ended;
                break;
        }
    }

    private void AddFrames(Datagram datagram, ReceivedDatagram received)
    {
        if (_boot is null && DeviceDescription.Read(datagram) is { } description)
        {
            var assembler = new FrameAssembler(description.Format, glove.Timeline, glove.Counters.Reassembly, frames)
            {
                ResumeAt = _resumed?.NextSequence,
            };
            _boot = new Boot(description, assembler);
            frames.Begin(description.Format);
            _sendingSensors = 0;
        }

        // A device keeps its format for a whole boot.
        if (_boot?.Description.Describes(datagram) != true)
        {
            services.Telemetry.Refusals.Add(Refusal.Malformed, received.Source);
            return;
        }

        var body = new FramesBody(datagram.Body);
        if (received.IsNewest && body.SendingSensors != _sendingSensors)
        {
            frames.SetSending(_sendingSensors = body.SendingSensors);
        }

        _boot.Assembler.Add(body);
        if (received.FollowsTurn)
        {
            _boot.Assembler.Flush();
        }
    }

    private void Reboot(TimeSpan pause)
    {
        Flush();
        (_boot, _resumed) = (null, null);
        glove.Timeline.Restart(pause);
        glove.Reboots++;
    }

    private sealed record Boot(DeviceDescription Description, FrameAssembler Assembler);
}
