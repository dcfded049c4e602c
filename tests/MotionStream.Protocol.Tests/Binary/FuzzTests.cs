using MotionStream.Protocol.Binary;

namespace MotionStream.Protocol.Tests.Binary;

public class FuzzTests
{
    private static readonly byte[] Edges = [0, 1, 2, 0x1F, 0x20, 0x21, 0x3F, 0x7F, 0x80, 0xFE, 0xFF];

    [Fact]
    public void NoiseBehindAValidFraming_NeverThrows()
    {
        var random = new Random(1);
        var accepted = 0;
        for (var trial = 0; trial < 50_000; trial++)
        {
            var body = random.GetItems(Edges, random.Next(70));
            var bytes =
                new DatagramWriter("a", key: null).Write((DatagramKind)random.Next(7), body, random.GetItems(Edges, trial % 4));
            if (Datagram.Check(bytes, key: null) == Refusal.None
                && new Datagram(bytes) is { Kind: DatagramKind.Movement } datagram)
            {
                var movement = new MovementBody(datagram.Body);
                Assert.InRange(movement.EndSeconds, movement.StartSeconds, movement.DecidedSeconds);
                Assert.NotEmpty(movement.Movement);
                accepted++;
            }
        }

        Assert.True(accepted > 0, "no trial reached the body of a movement");
    }

    [Fact]
    public void MutationsWithARepairedChecksum_GiveOnlyFiniteFramesInOrder()
    {
        var outcomes = new HashSet<Refusal>();
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var format = Streams.RandomFormat(random);
            var options = new EncoderOptions { FramesPerDatagram = random.Next(1, 3), Copies = random.Next(3) };
            var datagrams = Streams.Encode(format, Streams.Frames(format, 12, random), options);
            var receiver = new Receiver();
            foreach (var datagram in datagrams.SelectMany(datagram => Enumerable.Repeat(datagram, 4)))
            {
                var before = (receiver.Frames, receiver.Frames.Count);
                outcomes.Add(receiver.Take(Mutate(datagram, random)));
                for (var index = before.Frames == receiver.Frames ? before.Count : 0; index < receiver.Frames.Count; index++)
                {
                    Assert.True(receiver.Frames[index].Values.ToArray().All(float.IsFinite));
                    Assert.True(index == 0 || receiver.Frames.TimesSeconds[index] >= receiver.Frames.TimesSeconds[index - 1]);
                }
            }
        }

        Assert.Equal([Refusal.None, Refusal.Foreign, Refusal.UnsupportedVersion, Refusal.Malformed], outcomes.Order());
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = random.Next(10) == 0 ? original[..random.Next(32, original.Length)] : original.ToArray();
        for (var left = random.Next(4); left > 0; left--)
        {
            // Most of what can go wrong is in the headers.
            var offset = random.Next(random.Next(4) == 0 ? bytes.Length : Math.Min(bytes.Length, 130));
            bytes[offset] = random.Next(2) == 0 ? Edges[random.Next(Edges.Length)] : (byte)random.Next(256);
        }

        return Streams.Reseal(bytes);
    }
}
