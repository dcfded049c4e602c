using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;

namespace MotionStream.Pipeline.Cluster.Peers;

/// <summary>
/// Cuts a stream into pieces that fit a remote message, and joins them again. Either way, a slow reader holds the writer back.
/// </summary>
internal static class Chunks
{
    private const int MaximumBytes = 32_000;

    /// <summary>What <paramref name="write"/> writes. It is cancelled when the pieces are no longer wanted.</summary>
    public static async IAsyncEnumerable<byte[]> Of(
        Func<Stream, CancellationToken, Task> write, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var pipe = new Pipe();
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = abandoned.Token;
        _ = Task.Run(
            () => FillAsync(pipe.Writer, () => write(pipe.Writer.AsStream(leaveOpen: true), token), error => error),
            CancellationToken.None);
        try
        {
            while (await pipe.Reader.ReadAsync(cancellation) is { Buffer.IsEmpty: false } read)
            {
                var piece = read.Buffer.Slice(0, Math.Min(MaximumBytes, read.Buffer.Length));
                var bytes = piece.ToArray();
                pipe.Reader.AdvanceTo(piece.End);
                yield return bytes;
            }
        }
        finally
        {
            await abandoned.CancelAsync();
            await pipe.Reader.CompleteAsync();
        }
    }

    /// <param name="deadline">How long the next piece may take, counted only while the reader is ready for it.</param>
    public static Stream ToStream(
        IAsyncEnumerable<byte[]> chunks, string node, TimeSpan deadline, TimeProvider time, CancellationToken cancellation)
    {
        var pipe = new Pipe();
        _ = FillAsync(pipe.Writer, CopyAsync, error => new IOException($"The node {node} stopped answering.", error));
        return pipe.Reader.AsStream();

        async Task CopyAsync()
        {
            using var silence = new CancellationTokenSource(deadline, time);
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation, silence.Token);
            await foreach (var chunk in chunks.WithCancellation(ending.Token))
            {
                silence.CancelAfter(Timeout.InfiniteTimeSpan);
                if ((await pipe.Writer.WriteAsync(chunk, cancellation)).IsCompleted)
                {
                    return;
                }

                silence.CancelAfter(deadline);
            }

            // A cancelled stream reference ends as if it were whole.
            ending.Token.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Runs the writing, and passes its end or its failure to the reader.</summary>
    private static async Task FillAsync(PipeWriter writer, Func<Task> write, Func<Exception, Exception> describe)
    {
        try
        {
            await write();
            await writer.CompleteAsync();
        }
        catch (Exception error)
        {
            await writer.CompleteAsync(describe(error));
        }
    }
}
