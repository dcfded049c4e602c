using MotionStream.Pipeline.Receiving;

namespace MotionStream.Pipeline.Links;

/// <summary>The service's end of the conversation with one glove, in one of the two wire formats.</summary>
internal interface IGloveLink
{
    void Add(ReceivedDatagram datagram);

    /// <summary>Called a few times a second while the glove is heard.</summary>
    void Maintain(TimeSpan uptime);

    /// <summary>Nothing more is expected: frames that wait for others go on, and the analysers decide.</summary>
    void Flush();

    /// <summary>Sets <see cref="Gloves.Glove.Position"/>.</summary>
    void NotePosition();

    void RestartSensors(uint sensors);
}
