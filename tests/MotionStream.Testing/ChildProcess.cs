using System.Diagnostics;
using System.Text;

namespace MotionStream.Testing;

/// <summary>A running program whose output is read all the time, since it would block for good on a full pipe.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();
    private readonly Task _ended;

    internal ChildProcess(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        _process = Process.Start(start)!;
        _ended = Task.WhenAll(
            Drain(_process.StandardOutput, _output), Drain(_process.StandardError, _errors), _process.WaitForExitAsync());
    }

    public int Id => _process.Id;

    /// <summary>It has exited, and all that it wrote has been read.</summary>
    public bool HasExited => _ended.IsCompleted;

    /// <summary>Standard output so far.</summary>
    public string Output => Read(_output);

    /// <summary>Standard error so far.</summary>
    public string Errors => Read(_errors);

    public async Task<ProgramResult> Exit(TimeSpan deadline)
    {
        try
        {
            await _ended.WaitAsync(deadline);
            return new ProgramResult(_process.ExitCode, Output, Errors);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} has not ended after {deadline}. It said: {Errors}");
        }
    }

    /// <summary>Ends it and its own children with no warning, as <c>kill -9</c> does.</summary>
    public Task Kill()
    {
        _process.Kill(entireProcessTree: true);
        return _process.WaitForExitAsync().WaitAsync(Eventually.Deadline);
    }

    public async ValueTask DisposeAsync()
    {
        await Kill();
        _process.Dispose();
    }

    private static async Task Drain(StreamReader pipe, StringBuilder text)
    {
        var buffer = new char[4096];
        while (await pipe.ReadAsync(buffer).ConfigureAwait(false) is > 0 and var count)
        {
            lock (text)
            {
                text.Append(buffer, 0, count);
            }
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
