namespace MotionStream.Protocol.Binary;

/// <summary>What a datagram's body holds. Kinds with the top bit set travel from the service to a glove.</summary>
public enum DatagramKind : byte
{
    Frames = 0x01,
    Discovery = 0x02,
    ProbeReply = 0x03,
    End = 0x04,
    Movement = 0x05,
    KeepAlive = 0x81,
    RestartSensors = 0x82,
    SelectSensors = 0x83,

    /// <summary>From now on, send to the address that this came from.</summary>
    Redirect = 0x84,
}
