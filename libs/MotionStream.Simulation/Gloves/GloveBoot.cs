using System.Buffers.Binary;
using System.Text;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Gloves;

/// <summary>One boot of a binary glove: its encoder, and what it makes of the service's answers.</summary>
internal sealed class GloveBoot
{
    private readonly GloveOptions _options;
    private readonly uint _allSensors;

    // Not seeded: a service would take a second run with the same boot id for a replay of the first.
    private readonly uint _bootId = (uint)Random.Shared.NextInt64();
    private uint _newestAnswered;

    public GloveBoot(GloveOptions options, StreamFormat format, Action<ReadOnlySpan<byte>> send)
    {
        _options = options;
        _allSensors = SensorSets.All(format.Layout.Sensors.Count);
        _newestAnswered = options.Faults.WrapCounters ? (uint)-format.FramesIn(1) : 0;
        var packing = new EncoderOptions
        {
            BootId = _bootId,
            FirstSequence = _newestAnswered,
            FramesPerDatagram = options.FramesPerDatagram,
            Copies = options.Copies,
            SensorsPerDatagram = options.SensorsPerDatagram,
            Key = options.Key,
        };
        Encoder = new GloveEncoder(options.Id, format, packing, send);
    }

    public GloveEncoder Encoder { get; }

    /// <param name="sensorsToRestart">Those that the service asks to have restarted; usually none.</param>
    /// <returns>False when the datagram is not a fresh answer to this boot.</returns>
    public bool Obey(ReadOnlySpan<byte> bytes, long deviceTimeMicroseconds, out uint sensorsToRestart)
    {
        sensorsToRestart = 0;
        var answer = new Datagram(bytes);
        if (Datagram.Check(bytes, _options.Key) != Refusal.None || answer.Kind < DatagramKind.KeepAlive
            || answer.BootId != _bootId || !Ascii.Equals(answer.GloveId, _options.Id)
            || (int)(answer.Number - _newestAnswered) < 0)
        {
            return false;
        }

        _newestAnswered = answer.Number;
        Encoder.ServiceTimeMicroseconds = answer.ServiceTimeMicroseconds;
        switch (answer.Kind)
        {
            case DatagramKind.KeepAlive:
                Encoder.AnswerProbe(deviceTimeMicroseconds);
                break;
            case DatagramKind.RestartSensors:
                sensorsToRestart = SensorsOf(answer);
                break;
            case DatagramKind.SelectSensors when SensorsOf(answer) != 0:
                Encoder.SendingSensors = SensorsOf(answer);
                break;
        }

        return true;
    }

    private uint SensorsOf(Datagram request) => BinaryPrimitives.ReadUInt32LittleEndian(request.Body) & _allSensors;
}
