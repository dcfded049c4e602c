using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;
using MotionStream.Pipeline.Cluster.Peers;

namespace MotionStream.Server.Tests.Cluster;

public sealed class ChunksTests
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(6);

    private readonly Channel<byte[]> _pieces = Channel.CreateUnbounded<byte[]>();
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public async Task PiecesStopComing_ReadingFails()
    {
        await using var stream = Open();

        _time.Advance(Deadline);

        var error = await Assert.ThrowsAsync<IOException>(() => stream.CopyToAsync(Stream.Null).WaitAsync(Eventually.Deadline));
        Assert.Equal("The node other stopped answering.", error.Message);
    }

    [Fact]
    public async Task SlowReaderAndEmptyPieces_AreNoSilence()
    {
        // More than the pipe takes, so that the copying is waiting for the reader while the time passes.
        Array.ForEach([[], new byte[100_000], [], new byte[5]], piece => _pieces.Writer.TryWrite(piece));
        _pieces.Writer.Complete();
        await using var stream = Open();

        _time.Advance(10 * Deadline);

        using var read = new MemoryStream();
        await stream.CopyToAsync(read);
        Assert.Equal(100_005, read.Length);
    }

    private Stream Open() => Chunks.ToStream(_pieces.Reader.ReadAllAsync(), "other", Deadline, _time, CancellationToken.None);
}
