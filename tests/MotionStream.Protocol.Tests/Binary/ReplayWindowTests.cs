using MotionStream.Protocol.Binary;

namespace MotionStream.Protocol.Tests.Binary;

public class ReplayWindowTests
{
    [Fact]
    public void NumbersAcrossTheWrap_JudgedAsASetWould()
    {
        const uint First = uint.MaxValue - 5000;
        var (random, window) = (new Random(1), new ReplayWindow());
        var (seen, newest) = (new HashSet<long> { 0 }, 0L);
        Assert.Equal(Novelty.NewBoot, window.Add(0, First));
        for (var trial = 0; trial < 20_000; trial++)
        {
            var number = newest + (random.Next(50) == 0 ? random.Next(300) : random.Next(-140, 20));
            var expected = number > newest ? Novelty.Newest
                : number <= newest - 128 || seen.Contains(number) ? Novelty.Repeated
                : Novelty.OutOfOrder;

            Assert.Equal(expected, window.Add(0, First + (uint)number));

            seen.Add(number);
            newest = Math.Max(newest, number);
        }

        Assert.Equal(First + (uint)newest, window.NewestNumber);
    }

    [Fact]
    public void HalfTheCounterAway_Repeated()
    {
        var window = new ReplayWindow();
        window.Add(1, 0);

        Assert.Equal(Novelty.Repeated, window.Add(1, 1u << 31));
    }

    [Fact]
    public void ReplacedBoot_CannotComeBack()
    {
        var window = new ReplayWindow();

        Novelty[] outcomes = [window.Add(1, 500), window.Add(2, 0), window.Add(1, 501), window.Add(2, 1)];

        Assert.Equal([Novelty.NewBoot, Novelty.NewBoot, Novelty.EarlierBoot, Novelty.Newest], outcomes);
    }
}
