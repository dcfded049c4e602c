using System.Text.Json;
using MotionStream.Recognition;
using MotionStream.Server.Analysers;
using MotionStream.Server.Models;
using MotionStream.Server.Settings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Gloves;

/// <summary>Turns settings into models and analysers. What cannot be made becomes a <see cref="BrokenAnalyser"/>.</summary>
internal sealed class GloveConfigurer(ModelLibrary models, IReadOnlyList<AnalyserKind> kinds, ServiceSettings service)
{
    private readonly ActiveModel? _default = service.ModelPath is { } path
        ? new ActiveModel(null, Path.GetFileNameWithoutExtension(path), MovementModels.Load(path))
        : null;

    /// <param name="previous">An analyser whose options are the same as there keeps its factory, and so its state.</param>
    public ConfiguredGlove Configure(GloveSettings settings, ConfiguredGlove? previous = null)
    {
        var analysers = new SortedDictionary<string, IAnalyserFactory>(StringComparer.Ordinal);
        foreach (var (name, chosen) in settings.Analysers)
        {
            var kept = previous?.Analysers.GetValueOrDefault(name);
            var isUnchanged = kept is not (null or BrokenAnalyser) && AreSame(chosen, previous!.Settings.Analysers[name]);
            analysers[name] = isUnchanged ? kept! : Create(name, chosen ?? []);
        }

        try
        {
            var model = ModelFor(settings.Model);
            var isUnchanged = previous is not null && previous.Active?.Taught == model?.Taught
                && previous.Settings.Exercise == settings.Exercise && previous.Settings.IsWornAs(settings);
            var isAsTaught = settings is { Side: null, Exercise: null, Refit: null };
            var active = isUnchanged ? previous!.Active : isAsTaught ? model : model?.For(settings);
            return new ConfiguredGlove(settings, active, analysers);
        }
        catch (InvalidInputException error)
        {
            analysers["recognition"] = new BrokenAnalyser("recognition", error.Message);
            return new ConfiguredGlove(settings, null, analysers);
        }
    }

    private static bool AreSame(Dictionary<string, JsonElement>? first, Dictionary<string, JsonElement>? second) =>
        JsonElement.DeepEquals(JsonSerializer.SerializeToElement(first ?? []), JsonSerializer.SerializeToElement(second ?? []));

    private ActiveModel? ModelFor(string? id) => id switch
    {
        null => _default,
        GloveSettings.NoModel => null,
        _ when models.Find(id) is { Movements: not null } stored =>
            new ActiveModel(id, stored.Name, (IMovementModel)models.Load(stored)),
        _ => throw new InvalidInputException(
            $"model must be the id of a stored movement model, '{GloveSettings.NoModel}', or null"),
    };

    private IAnalyserFactory Create(string name, Dictionary<string, JsonElement> chosen)
    {
        try
        {
            var kind = kinds.FirstOrDefault(kind => kind.Name == name)
                ?? throw new InvalidInputException($"there is no analyser '{name}'");
            return kind.Create(new AnalyserChoices(kind, chosen, models));
        }
        catch (InvalidInputException error)
        {
            return new BrokenAnalyser(name, error.Message);
        }
    }
}
