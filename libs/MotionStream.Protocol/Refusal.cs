namespace MotionStream.Protocol;

/// <summary>Why a datagram was not used.</summary>
public enum Refusal
{
    None,

    /// <summary>It is in neither of our formats.</summary>
    Foreign,
    Oversized,
    Truncated,
    UnsupportedVersion,
    Checksum,

    /// <summary>It arrived as it was sent, but breaks a rule of its format.</summary>
    Malformed,

    /// <summary>Text with no comma between sensors, so that pairs of numbers have run together.</summary>
    FusedText,
    Unauthenticated,
    Replayed,

    /// <summary>Text from an address that is not listed, in a lab that has a key.</summary>
    UnlistedAddress,
    TooManyGloves,
}
