using System.Diagnostics;
using Akka.Dispatch;

namespace MotionStream.Pipeline.Dispatching;

/// <summary>
/// Runs mailboxes on threads of their own, waking as few as it can. A frame's work takes a few microseconds and waking a
/// thread takes more, so the thread pool, which wakes another for nearly every item, spends most of its time on that. Here
/// one thread works through a burst alone, others join only for a backlog, and nothing spins.
/// </summary>
internal sealed class FrameWorkers : ExecutorService
{
    // About a third of a millisecond of work, either way.
    private const int BacklogPerThread = 48;
    private static readonly TimeSpan StuckAfter = TimeSpan.FromMicroseconds(300);

    // In case a thread sticks just after work was left to it, and no more comes to show that. With no gloves there are no
    // threads, since Akka shuts down a dispatcher that has no actors.
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMilliseconds(50);

    [ThreadStatic]
    private static Turn? _turn;

    private readonly Queue<IRunnable> _queue = new();
    private readonly object _gate = new();
    private readonly int _threadCount;
    private int _sleeping;
    private int _waking;
    private long _lastProgressTimestamp;
    private bool _isShutDown;

    public FrameWorkers(string id, int threadCount)
        : base(id)
    {
        _threadCount = threadCount;
        for (var index = 0; index < threadCount; index++)
        {
            new Thread(Work) { IsBackground = true, Name = "Frame worker" }.UnsafeStart();
        }
    }

    public override void Execute(IRunnable run)
    {
        // A stream woken by its glove's actor runs next on the same thread, while the block is still in its cache.
        if (_turn is { MayHandOver: true } turn && turn.Workers == this && turn.Current != run)
        {
            (turn.Next, turn.MayHandOver) = (run, false);
            return;
        }

        lock (_gate)
        {
            if (_isShutDown)
            {
                // Akka then tries again with new workers.
                throw new RejectedExecutionException("The workers have stopped.");
            }

            _queue.Enqueue(run);
            var awake = _threadCount - _sleeping + _waking;
            var needsHelp = _queue.Count > awake * BacklogPerThread
                || Stopwatch.GetElapsedTime(_lastProgressTimestamp) > StuckAfter;
            if (needsHelp && awake < _threadCount)
            {
                _waking++;
                _lastProgressTimestamp = Stopwatch.GetTimestamp();
                Monitor.Pulse(_gate);
            }
        }
    }

    public override void Shutdown()
    {
        lock (_gate)
        {
            _isShutDown = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void Work()
    {
        var turn = _turn = new Turn(this);
        while (Take() is { } run)
        {
            (turn.Current, turn.Next, turn.MayHandOver) = (run, null, true);
            run.Run();

            // Only once in a turn, so that two actors that wake each other cannot keep the rest waiting.
            turn.MayHandOver = false;
            turn.Next?.Run();
        }
    }

    private IRunnable? Take()
    {
        lock (_gate)
        {
            IRunnable? run;
            while (!_queue.TryDequeue(out run) && !_isShutDown)
            {
                _sleeping++;
                Monitor.Wait(_gate, LongestSleep);
                _sleeping--;
                _waking = Math.Max(0, _waking - 1);
            }

            _lastProgressTimestamp = Stopwatch.GetTimestamp();
            return run;
        }
    }

    private sealed class Turn(FrameWorkers workers)
    {
        public FrameWorkers Workers => workers;

        public IRunnable? Current { get; set; }

        public IRunnable? Next { get; set; }

        public bool MayHandOver { get; set; }
    }
}
