using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace MotionStream.Testing;

/// <summary>Waits on a condition. The deadline only ends a test that has already failed; it is no claim about speed.</summary>
public static class Eventually
{
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string description = "") =>
        Get(() => Task.FromResult(condition()), holds => holds, description);

    /// <summary>Reads a value until it is acceptable, and returns it.</summary>
    public static async Task<T> Get<T>(
        Func<Task<T>> read, Func<T, bool> accept, [CallerArgumentExpression(nameof(accept))] string description = "")
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var value = await read().WaitAsync(Deadline);
            if (accept(value))
            {
                return value;
            }

            if (waited.Elapsed > Deadline)
            {
                throw new TimeoutException($"Never true: {description}. Last seen: {value}");
            }

            await Task.Delay(10);
        }
    }
}
