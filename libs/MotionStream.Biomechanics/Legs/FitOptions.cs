namespace MotionStream.Biomechanics.Legs;

/// <summary>What fitting any of the leg models takes. The same tracks and seed give the same model.</summary>
public sealed record FitOptions
{
    public LegMethod Method { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Learns from a tenth as much, for a first look.</summary>
    public bool Quick { get; init; }

    /// <summary>Told of each step as it is done.</summary>
    public Action<string>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    internal int Effort(int full) => Quick ? full / 10 : full;
}
