namespace MotionStream.Simulation.Sending;

/// <summary>What a <see cref="UdpSender"/> did, for all its gloves together.</summary>
/// <param name="Datagrams">Put on the wire, of every kind.</param>
/// <param name="FailedSends">Refused by the operating system, and not counted in any glove's tally.</param>
/// <param name="LastFailure">The system's words for the last of those.</param>
/// <param name="StartTimestamp">The <see cref="System.Diagnostics.Stopwatch"/> reading at which the schedule began.</param>
public sealed record SenderReport(long Datagrams, long FailedSends, string? LastFailure, long StartTimestamp);
