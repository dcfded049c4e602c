namespace MotionStream.Recordings.Tables;

/// <summary>Rows under named columns, whose rate and units have yet to be worked out.</summary>
internal interface IRowSource : IDisposable
{
    TableSchema Schema { get; }

    KnownSource Origin { get; }

    /// <summary>The format, in words for people.</summary>
    string Kind { get; }

    /// <summary>The stamps read so far were clock times, and have become seconds.</summary>
    bool HasClockTimes { get; }

    /// <summary>Reads until the buffer has at least so many rows, or there are no more.</summary>
    void Fill(RowBuffer rows, int count);
}
