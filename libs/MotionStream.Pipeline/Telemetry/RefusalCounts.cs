using System.Net;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Receiving;
using MotionStream.Protocol;

namespace MotionStream.Pipeline.Telemetry;

/// <summary>Refused datagrams by cause. Only the first of each cause is logged, so that a flood cannot fill the log.</summary>
public sealed class RefusalCounts
{
    private readonly long[] _counts = new long[Enum.GetValues<Refusal>().Length];
    private readonly ILogger _logger;

    internal RefusalCounts(ILogger logger) => _logger = logger;

    /// <summary>Every cause, those at zero included, under the name that the API and the metrics give it.</summary>
    public IReadOnlyDictionary<string, long> ByCause() =>
        Enum.GetValues<Refusal>().Where(cause => cause != Refusal.None)
            .ToDictionary(NameOf, cause => Volatile.Read(ref _counts[(int)cause]));

    /// <summary>A key of <see cref="ByCause"/> in words, which follow "the datagram was refused:".</summary>
    public static string Explain(string cause) => Explain(Enum.GetValues<Refusal>().First(refusal => NameOf(refusal) == cause));

    internal void Add(Refusal cause, SocketAddress source)
    {
        if (Interlocked.Increment(ref _counts[(int)cause]) == 1)
        {
            _logger.FirstRefusal(source.ToEndPoint(), NameOf(cause), Explain(cause));
        }
    }

    private static string NameOf(Refusal cause) => JsonNamingPolicy.SnakeCaseLower.ConvertName(cause.ToString());

    private static string Explain(Refusal cause) => cause switch
    {
        Refusal.Foreign => "it is in neither glove format",
        Refusal.Oversized => "it is longer than 1,400 bytes",
        Refusal.Truncated => "it is cut short",
        Refusal.UnsupportedVersion => "its protocol version is not one that this release reads",
        Refusal.Checksum => "it was damaged on the way",
        Refusal.FusedText => "the glove's firmware writes no comma between sensors, which fuses numbers beyond repair; update it",
        Refusal.Unauthenticated => "it is not tagged with the lab key",
        Refusal.Replayed => "it has been seen before, or does not echo a recent keep-alive",
        Refusal.UnlistedAddress => "with a lab key, text gloves must be listed in --text-addresses",
        Refusal.TooManyGloves => "the lab is full; see --max-gloves",
        _ => "it breaks a rule of its format",
    };
}
