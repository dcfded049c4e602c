namespace MotionStream.Server.Api;

/// <summary>Lets only so many requests of one kind run at once. The rest are refused instead of kept waiting.</summary>
internal sealed class Seats(int count, Func<BadHttpRequestException> refusal)
{
    private int _taken;

    public int Taken => Volatile.Read(ref _taken);

    /// <returns>The seat, which is free again once it is disposed.</returns>
    public Seat Take()
    {
        if (Interlocked.Increment(ref _taken) > count)
        {
            Interlocked.Decrement(ref _taken);
            throw refusal();
        }

        return new Seat(this);
    }

    internal readonly struct Seat(Seats seats) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref seats._taken);
    }
}
