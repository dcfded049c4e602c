using System.Text.Json;
using System.Text.Json.Serialization;

namespace MotionStream.Signals.Models;

/// <summary>
/// The envelope that every trained model is stored in: <c>{"format", "version", "model"}</c> as JSON.
/// </summary>
/// <param name="Format">What kind of model it holds: <c>motionstream-movements</c>.</param>
/// <param name="Version">The newest version of that format which this release writes and reads.</param>
public sealed record ModelFile(string Format, int Version)
{
    public const int MaximumBytes = 64 << 20;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>The format that a model file declares, for callers that accept several kinds.</summary>
    /// <exception cref="InvalidInputException">The file is missing, or is no model.</exception>
    public static string FormatOf(string path) => Read(path).Format;

    public void Save<TModel>(string path, TModel model) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, new Envelope<TModel>(Format, Version, model), Options));

    /// <param name="validate">Throws <see cref="InvalidInputException"/> when the parts of the model do not agree.</param>
    /// <exception cref="InvalidInputException">
    /// The file is missing, damaged, of another kind, or from a newer release.
    /// </exception>
    public TModel Load<TModel>(string path, Action<TModel> validate) => Load(path, validate, (TModel model) => model);

    /// <summary>Also reads a file of the version before, whose content has another shape.</summary>
    /// <inheritdoc cref="Load{TModel}"/>
    public TModel Load<TModel, TEarlier>(string path, Action<TModel> validate, Func<TEarlier, TModel> upgrade)
    {
        var envelope = Read(path);
        if (envelope.Format != Format)
        {
            throw new InvalidInputException($"{path}: holds a {envelope.Format} model, where a {Format} model is needed");
        }

        if (envelope.Version > Version)
        {
            throw new InvalidInputException(
                $"{path}: written by a newer MotionStream "
                + $"(model version {envelope.Version}; this release reads up to {Version})");
        }

        try
        {
            var model = envelope.Version < Version ? upgrade(ContentOf<TEarlier>(envelope)) : ContentOf<TModel>(envelope);
            validate(model);
            return model;
        }
        catch (Exception error) when (error is JsonException or InvalidInputException)
        {
            throw new InvalidInputException($"{path}: the model is damaged: {error.Message}", error);
        }
    }

    private static T ContentOf<T>(Envelope<JsonElement> envelope) =>
        envelope.Model.Deserialize<T>(Options) ?? throw new InvalidInputException("it is empty");

    private static Envelope<JsonElement> Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new InvalidInputException($"{path}: no such model file");
        }

        try
        {
            using var stream = File.OpenRead(path);
            return stream.Length > MaximumBytes
                ? throw new InvalidInputException($"{path}: a model file has at most {MaximumBytes >> 20} MB")
                : JsonSerializer.Deserialize<Envelope<JsonElement>>(stream, Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{path}: not a MotionStream model, or cut short", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{path}: cannot be read: {error.Message}", error);
        }
    }

    private sealed record Envelope<TModel>(string Format, int Version, TModel Model);
}
