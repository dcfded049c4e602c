using System.Buffers.Binary;
using System.Text;
using MotionStream.Pipeline.Events;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Events;

/// <summary>
/// An event as an OSC 1.0 message to <c>/motionstream/KIND</c>. A movement has its fields as arguments, since that is what
/// a patch acts on; every kind ends with its whole JSON, so that nothing is out of reach.
/// </summary>
internal static class OscMessage
{
    private const int Alignment = 4;

    public static byte[] Encode(GloveEvent gloveEvent)
    {
        var motionEvent = gloveEvent.Event;
        object[] movement = MovementFields.Of(motionEvent) is { } fields ? [fields.Movement, fields.Score] : [];
        object[] arguments =
        [
            gloveEvent.GloveId,
            .. movement,
            (float)motionEvent.StartSeconds,
            (float)motionEvent.EndSeconds,
            EventJson.Serialize(gloveEvent.GloveId, motionEvent),
        ];

        var typeTags = string.Concat(arguments.Select(argument => argument switch { int => 'i', float => 'f', _ => 's' }));
        return [.. Text($"/motionstream/{motionEvent.Kind}"), .. Text($",{typeTags}"), .. arguments.SelectMany(Argument)];
    }

    private static byte[] Argument(object argument)
    {
        if (argument is string text)
        {
            return Text(text);
        }

        var bytes = new byte[Alignment];
        BinaryPrimitives.WriteInt32BigEndian(
            bytes, argument is float number ? BitConverter.SingleToInt32Bits(number) : (int)argument);
        return bytes;
    }

    /// <summary>Ended by one to four zero bytes. One inside would end it early and shift every later argument.</summary>
    private static byte[] Text(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.Replace('\0', ' '));
        return [.. bytes, .. new byte[Alignment - (bytes.Length % Alignment)]];
    }
}
