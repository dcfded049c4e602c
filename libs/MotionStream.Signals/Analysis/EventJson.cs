using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace MotionStream.Signals.Analysis;

/// <summary>The one JSON form of events, on the command line, over HTTP and in recordings.</summary>
public static class EventJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new RoundingConverter(), new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>The event as one line of JSON.</summary>
    public static string Serialize(string glove, MotionEvent motionEvent) => ToObject(glove, motionEvent).ToJsonString(Options);

    public static JsonObject ToObject(string glove, MotionEvent motionEvent)
    {
        var json = JsonSerializer.SerializeToNode(motionEvent, motionEvent.GetType(), Options)!.AsObject();
        json.Insert(0, "glove", glove);
        return json;
    }

    /// <summary>Four decimals resolve a tenth of a millisecond, finer than any frame; JSON has no NaN, so that is null.</summary>
    private sealed class RoundingConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(Math.Round(value, 4));
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
