using System.Text.Json.Serialization;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Analysers;

/// <param name="Name">Its key in a glove's settings, which is also the name of its factory.</param>
/// <param name="Title">What the console calls it.</param>
/// <param name="Create">Called when a glove's choices change, with values that have been checked against the options.</param>
internal sealed record AnalyserKind(
    string Name,
    string Title,
    [property: JsonIgnore] Func<AnalyserChoices, IAnalyserFactory> Create,
    params IReadOnlyList<AnalyserOption> Options);
