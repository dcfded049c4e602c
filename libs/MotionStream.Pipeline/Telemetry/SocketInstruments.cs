using System.Diagnostics.Metrics;
using MotionStream.Pipeline.Receiving;

namespace MotionStream.Pipeline.Telemetry;

/// <summary>What happens to datagrams before they reach a glove.</summary>
internal static class SocketInstruments
{
    public static void Create(Meter meter, UdpPort port, RefusalCounts refusals)
    {
        meter.CreateObservableCounter(
            "motionstream.datagrams_received", () => port.DatagramsReceived, description: "Datagrams read from the socket.");
        meter.CreateObservableCounter(
            "motionstream.datagrams_refused",
            () => refusals.ByCause()
                .Select(cause => new Measurement<long>(cause.Value, PipelineTelemetry.Tag("cause", cause.Key))),
            description: "Datagrams refused, by cause.");
        meter.CreateObservableCounter<long>(
            "motionstream.socket_drops",
            () => port.KernelDrops() is { } drops ? [new Measurement<long>(drops)] : [],
            description: "Datagrams that the kernel dropped because the socket's buffer was full.");
    }
}
