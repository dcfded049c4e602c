namespace MotionStream.Server.Models;

/// <summary>A model in the library. It never changes: training again makes another.</summary>
/// <param name="Format">What its file declares.</param>
/// <param name="Movements">Null for the model of another analyser than recognition.</param>
/// <param name="Report">Null unless it was trained by this service.</param>
internal sealed record StoredModel(
    string Id, string Name, string Format, DateTimeOffset CreatedAt, IReadOnlyList<string>? Movements, ModelReport? Report);
