using System.Runtime.CompilerServices;
using System.Text.Json;

namespace MotionStream.Pipeline.Cluster.Peers;

/// <summary>Records in a stream between nodes, one JSON value a line.</summary>
public static class JsonLines
{
    public static async Task WriteLineAsync<T>(this Stream stream, T value, CancellationToken cancellation) =>
        await stream.WriteAsync((byte[])[.. JsonSerializer.SerializeToUtf8Bytes(value), (byte)'\n'], cancellation);

    public static async IAsyncEnumerable<T> ReadLinesAsync<T>(
        this Stream stream, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var reader = new StreamReader(stream);
        while (await reader.ReadLineAsync(cancellation) is { } line)
        {
            yield return JsonSerializer.Deserialize<T>(line)!;
        }
    }
}
