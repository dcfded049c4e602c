using System.Buffers;
using System.Text;
using System.Text.Json;

namespace MotionStream.Server.Live;

/// <summary>One open stream of named server-sent events. A client that does not take what it is sent is cut off.</summary>
internal sealed class LiveClient(HttpContext context, JsonSerializerOptions json, TimeProvider time)
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, byte[]> _lastSent = [];
    private readonly ArrayBufferWriter<byte> _pending = new();

    public void Add<T>(string name, T value) => Append(name, JsonSerializer.SerializeToUtf8Bytes(value, json));

    /// <summary>Adds a message unless it is the same as the last one of its name.</summary>
    public void AddIfChanged<T>(string name, T value)
    {
        var data = JsonSerializer.SerializeToUtf8Bytes(value, json);
        if (!data.SequenceEqual(_lastSent.GetValueOrDefault(name)))
        {
            Append(name, _lastSent[name] = data);
        }
    }

    public async Task FlushAsync(CancellationToken ending)
    {
        if (_pending.WrittenCount > 0)
        {
            using var overdue = time.CreateTimer(_ => context.Abort(), null, Patience, Timeout.InfiniteTimeSpan);
            await context.Response.Body.WriteAsync(_pending.WrittenMemory, ending);
            _pending.ResetWrittenCount();
        }
    }

    private void Append(string name, byte[] data)
    {
        _pending.Write(Encoding.UTF8.GetBytes($"event: {name}\ndata: "));
        _pending.Write(data);
        _pending.Write("\n\n"u8);
    }
}
