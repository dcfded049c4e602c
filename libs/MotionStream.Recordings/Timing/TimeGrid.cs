using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Timing;

internal enum RowFate
{
    Placed,

    /// <summary>Placed, though its time is earlier than the one before: too little to lose its turn.</summary>
    PlacedOutOfOrder,

    /// <summary>Placed after a break, because the clock started again from an earlier time.</summary>
    ClockReset,

    /// <summary>Left out: its instant already has a frame.</summary>
    Repeated,

    /// <summary>Left out: its time is earlier than the frames already placed.</summary>
    Backward,

    /// <summary>Left out: its time leaps ahead, and the rows after it do not follow.</summary>
    Stray,
}

/// <param name="SlotsBefore">The empty slots between the previous frame and this one.</param>
/// <param name="IsLoss">Whether rows are missing there, or the grid has only gained on rows that come slightly slow.</param>
internal readonly record struct Placement(RowFate Fate, double TimeSeconds = 0, int SlotsBefore = 0, bool IsLoss = true);

/// <summary>
/// Gives each row a slot on a regular grid. Times that are merely rounded leave the grid exact; a clock that really runs fast
/// or slow pulls it along gently, so that it never drifts from the file.
/// </summary>
internal sealed class TimeGrid(Timebase timebase)
{
    /// <summary>The rows that <see cref="Place"/> wants to see.</summary>
    public const int LookAheadRows = 48;

    // In periods.
    private const double Tolerance = 0.15;
    private const double Pull = 0.025;
    private const double TooLate = 0.6;
    private const double TooEarly = -0.75;
    private const double LongestBunch = 8;

    private readonly double _breakPeriods = StreamFormat.BreakSeconds * timebase.RateHertz;
    private double _startSeconds = double.NaN;
    private long _nextSlot;
    private double _resetSeconds;
    private double _previousStamp;

    private double NextSeconds => _startSeconds + (_nextSlot / timebase.RateHertz);

    /// <param name="stamps">Of this row and of those that follow it.</param>
    public Placement Place(ReadOnlySpan<double> stamps)
    {
        if (timebase.CountsRows)
        {
            return new Placement(RowFate.Placed, _nextSlot++ / timebase.RateHertz);
        }

        if (Math.Abs(SecondsOf(stamps[0])) > ReadingLimits.TimeSeconds)
        {
            return new Placement(RowFate.Stray);
        }

        if (double.IsNaN(_startSeconds))
        {
            return Restart(stamps[0], RowFate.Placed);
        }

        var lateness = Lateness(stamps, 0);
        if (lateness + 1 > _breakPeriods + Tolerance || lateness < -_breakPeriods)
        {
            return Jump(stamps, lateness);
        }

        if (lateness > TooLate && stamps is [var own, var second, var third, ..] && second < own && third < own)
        {
            return new Placement(RowFate.Stray);
        }

        var (least, most) = timebase.IsPunctual || Math.Abs(lateness) < Tolerance ? (lateness, lateness) : LatenessRange(stamps);
        if (most < TooEarly)
        {
            return new Placement(stamps[0] < _previousStamp ? RowFate.Backward : RowFate.Repeated);
        }

        var empty = least > TooLate ? (int)Math.Round(least) : 0;
        var pull = Math.Clamp(least - empty - Tolerance, 0, Pull) + Math.Clamp(most - empty + Tolerance, -Pull, 0);
        _startSeconds += pull / timebase.RateHertz;
        _nextSlot += empty;
        var stepPeriods = (SecondsOf(stamps[0]) - SecondsOf(_previousStamp)) * timebase.RateHertz;
        var placement = Occupy(stamps[0], stepPeriods < 0 ? RowFate.PlacedOutOfOrder : RowFate.Placed);
        return placement with { SlotsBefore = empty, IsLoss = empty > 1 || stepPeriods >= 1.5 || !timebase.IsPunctual };
    }

    private double SecondsOf(double stamp) => ((stamp - timebase.Origin) / timebase.StampsPerSecond) + _resetSeconds;

    /// <summary>In periods, against the slot that the row would have if none were lost.</summary>
    private double Lateness(ReadOnlySpan<double> stamps, int row) =>
        ((SecondsOf(stamps[row]) - NextSeconds) * timebase.RateHertz) - row;

    /// <summary>Late rows catch up and lost ones do not, so only lateness that all the coming rows share is loss.</summary>
    private (double Least, double Most) LatenessRange(ReadOnlySpan<double> stamps)
    {
        var own = Lateness(stamps, 0);
        var (least, most) = (own, own);
        for (var row = 1; row < stamps.Length; row++)
        {
            if (Lateness(stamps, row) is var lateness && Math.Abs(lateness - own) < _breakPeriods)
            {
                (least, most) = (Math.Min(least, lateness), Math.Max(most, lateness));
            }
        }

        // The last rows of a file have no time left in which to catch up.
        var isUndecided = stamps.Length < LookAheadRows && Math.Abs(own) < LongestBunch;
        return isUndecided ? (0, 0) : (least, most);
    }

    /// <summary>A jump is believed when most of the coming rows stay on its side.</summary>
    private Placement Jump(ReadOnlySpan<double> stamps, double lateness)
    {
        var followers = 0;
        for (var row = 1; row < stamps.Length; row++)
        {
            followers += (lateness > 0 ? stamps[row] >= stamps[0] : Lateness(stamps, row) < lateness / 2) ? 1 : 0;
        }

        if (lateness > 0)
        {
            return 2 * followers >= stamps.Length - 1 ? Restart(stamps[0], RowFate.Placed) : new Placement(RowFate.Stray);
        }

        if (2 * followers < stamps.Length)
        {
            return new Placement(RowFate.Backward);
        }

        _resetSeconds += NextSeconds + StreamFormat.BreakSeconds - SecondsOf(stamps[0]);
        return Restart(stamps[0], RowFate.ClockReset);
    }

    private Placement Restart(double stamp, RowFate fate)
    {
        (_startSeconds, _nextSlot) = (SecondsOf(stamp), 0);
        return Occupy(stamp, fate);
    }

    private Placement Occupy(double stamp, RowFate fate)
    {
        var placement = new Placement(fate, NextSeconds);
        _previousStamp = stamp;
        _nextSlot++;
        return placement;
    }
}
