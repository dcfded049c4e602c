using System.Text.Json;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace MotionStream.Testing.Compatibility;

/// <summary>Lists the fields of JSON as lines of a <see cref="Baseline"/>: <c>subject .faults[].part: string</c>.</summary>
public static class JsonShape
{
    private static readonly JsonSerializerOptions Conventions = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        NumberHandling = JsonNumberHandling.Strict,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    /// <summary>The fields that a message has. Messages of different kinds are told apart.</summary>
    public static IEnumerable<string> Of(string subject, JsonElement message) =>
        Observed(message.TryGetProperty("kind", out var kind) ? $"{subject} ({kind}) " : $"{subject} ", message).Skip(1);

    /// <summary>The fields that a type can have, including those that only rare messages fill.</summary>
    public static IEnumerable<string> Of(string subject, Type type)
    {
        var options = new JsonSchemaExporterOptions { TreatNullObliviousAsNonNullable = true };
        var schema = JsonSerializer.SerializeToElement(Conventions.GetJsonSchemaAsNode(type, options));
        return OfSchema(subject, schema, schema);
    }

    /// <param name="document">What the schema's references point into.</param>
    /// <param name="isRequest">Also lists which fields are required, since a further one would refuse old requests.</param>
    public static IEnumerable<string> OfSchema(string subject, JsonElement schema, JsonElement document, bool isRequest = false)
    {
        return Declared($"{subject} ", schema, []);

        IEnumerable<string> Declared(string path, JsonElement node, string[] references)
        {
            if (node.ValueKind != JsonValueKind.Object)
            {
                return [path.TrimEnd()];
            }

            if (Part(node, "$ref")?.GetString() is { } reference)
            {
                var target = reference.Split('/').Skip(1).Aggregate(document, (parent, name) => parent.GetProperty(name));
                return references.Contains(reference) ? [] : Declared(path, target, [.. references, reference]);
            }

            var (name, required) = (path.TrimEnd(), Each(node, "required").Select(field => $"{field}").Order());
            return
            [
                .. Part(node, "type") is null ? [] : new[] { $"{name}: {string.Join(" or ", Each(node, "type"))}" },
                .. Each(node, "enum").Select(value => $"{name}: may be {value.GetRawText()}"),
                .. isRequest ? Each(node, "default").Select(value => $"{name}: default {value.GetRawText()}") : [],
                .. isRequest ? Each(node, "properties").Select(_ => $"{name}: requires [{string.Join(", ", required)}]") : [],
                .. Each(node, "oneOf").SelectMany(choice => Declared(path, choice, references)),
                .. Each(node, "items").SelectMany(item => Declared($"{path}[]", item, references)),
                .. Each(node, "properties").SelectMany(fields => fields.EnumerateObject())
                    .SelectMany(field => Declared($"{path}.{field.Name}", field.Value, references)),
            ];
        }
    }

    /// <summary>The items of a property that is a list, or its one value, or nothing if it is absent.</summary>
    public static IEnumerable<JsonElement> Each(JsonElement parent, string name) => Part(parent, name) switch
    {
        { ValueKind: JsonValueKind.Array } list => list.EnumerateArray(),
        { } single => [single],
        null => [],
    };

    private static JsonElement? Part(JsonElement parent, string name) => parent.TryGetProperty(name, out var part) ? part : null;

    private static IEnumerable<string> Observed(string path, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            [$"{path}: object", .. value.EnumerateObject().SelectMany(field => Observed($"{path}.{field.Name}", field.Value))],
        JsonValueKind.Array => [$"{path}: array", .. value.EnumerateArray().SelectMany(item => Observed($"{path}[]", item))],
        JsonValueKind.String => [$"{path}: string"],
        JsonValueKind.Number => [$"{path}: number"],
        JsonValueKind.Null => [path],
        _ => [$"{path}: boolean"],
    };
}
