using System.Net.Sockets;
using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.Teaching;

/// <summary>A simulated glove that sends one unbroken stream over UDP, but only as far as a test lets it.</summary>
internal sealed class Performer(TestService service, Recording recording, GloveOptions options) : IDisposable
{
    private const double PauseSeconds = 2.5;

    private readonly SimulatedGlove _glove = new(FrameSources.Of(recording), options with { FramesPerDatagram = 4 });
    private readonly UdpClient _socket = TestService.NewSocket();
    private int _performed;

    public double Seconds { get; private set; }

    /// <summary>Movements with time between them to decide on each.</summary>
    public static Recording Script(
        IReadOnlyList<string> movements, BendError? error = null, HandSide side = default, double reach = 1) =>
        SimulatedHand.Perform(
            movements,
            new()
            {
                Person = 1,
                MinimumPauseSeconds = PauseSeconds,
                MaximumPauseSeconds = PauseSeconds,
                Error = error,
                Side = side,
                Reach = reach,
            });

    /// <summary>The same performance with one sensor worn upside down.</summary>
    public static Recording UpsideDown(Recording recording, string sensor)
    {
        var turns = new Dictionary<string, Quaternion> { [sensor] = Quaternion.CreateFromAxisAngle(Vector3.UnitX, MathF.PI) };
        var mounting = new Mounting(recording.Format.Layout, turns, isMirrored: false);
        var frames = recording.Frames.Slice(0, recording.Frames.Count);
        for (var index = 0; index < frames.Count; index++)
        {
            mounting.Apply(frames.ValuesAt(index), frames.StatesAt(index));
        }

        return recording with { Frames = frames };
    }

    /// <summary>A glove that has begun to send, and has not moved yet.</summary>
    public static async Task<Performer> Connect(TestService service, Recording recording, GloveOptions? options = null)
    {
        var performer = new Performer(service, recording, options ?? new GloveOptions("left"));
        await performer.PlayUntil(0.5);
        return performer;
    }

    /// <summary>The next movements, and half of the pause after the last.</summary>
    public Task Perform(int movements = 1) =>
        PlayUntil(recording.Labels[(_performed += movements) - 1].EndSeconds + (PauseSeconds / 2));

    public async Task PlayUntil(double seconds)
    {
        var datagrams = new List<byte[]>();
        _glove.Advance(Seconds = seconds, datagram => datagrams.Add(datagram.Bytes.ToArray()));
        await service.Send(_socket, datagrams);
    }

    public void Dispose() => _socket.Dispose();
}
