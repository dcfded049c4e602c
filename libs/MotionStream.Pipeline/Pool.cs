namespace MotionStream.Pipeline;

/// <summary>Reusable objects for any thread, the most recently used first since it is still in the cache.</summary>
/// <param name="maximumSpare">What a burst needed beyond this goes back to the garbage collector.</param>
internal sealed class Pool<T>(int maximumSpare, Func<Pool<T>, T> create)
{
    private readonly Stack<T> _spare = new();
    private readonly Lock _lock = new();

    public T Rent()
    {
        lock (_lock)
        {
            if (_spare.TryPop(out var spare))
            {
                return spare;
            }
        }

        return create(this);
    }

    public void Return(T item)
    {
        lock (_lock)
        {
            if (_spare.Count < maximumSpare)
            {
                _spare.Push(item);
            }
        }
    }
}
