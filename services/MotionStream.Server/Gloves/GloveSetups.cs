using System.Collections.Concurrent;
using System.Text.Json;
using MotionStream.Pipeline;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;

namespace MotionStream.Server.Gloves;

/// <summary>
/// Every glove's settings, kept in the catalogue and put to work as they change. Reading never waits for a change.
/// </summary>
internal sealed class GloveSetups : IGloveSetups
{
    public const int MaximumGloves = 16_384;

    private readonly ConcurrentDictionary<string, ConfiguredGlove> _gloves = new(StringComparer.Ordinal);
    private readonly Lock _changing = new();
    private readonly GloveSettingsStore _store;
    private readonly GloveConfigurer _configurer;
    private readonly ConfiguredGlove _unset;
    private readonly Lab _lab;

    public GloveSetups(GloveConfigurer configurer, GloveSettingsStore store, PersonStore people, Lab lab)
    {
        (_store, _configurer, _lab) = (store, configurer, lab);
        _unset = configurer.Configure(new GloveSettings());
        foreach (var (gloveId, settings) in store.List())
        {
            _gloves[gloveId] = configurer.Configure(settings);
        }

        people.Erased += Forget;
    }

    public GloveSetup For(string gloveId) => Of(gloveId).ToSetup();

    public GloveSettings SettingsOf(string gloveId) => Of(gloveId).Settings;

    public ActiveModel? ActiveModelOf(string gloveId) => Of(gloveId).Active;

    /// <exception cref="InvalidInputException">The changed settings cannot work; the glove keeps those that it had.</exception>
    public GloveSettings Change(string gloveId, Func<GloveSettings, GloveSettings> change)
    {
        lock (_changing)
        {
            RequireRoomFor(gloveId);
            var configured = _configurer.Configure(change(SettingsOf(gloveId)).Checked(), Of(gloveId));
            if (configured.Analysers.Values.OfType<BrokenAnalyser>().FirstOrDefault() is { } broken)
            {
                throw new InvalidInputException(broken.Reason);
            }

            // An exercise that was chosen earlier ends when the glove gets a model that does not know it.
            var exercise = configured.Active?.Exercise;
            if (configured.Settings.Exercise is { } chosen && exercise is null && chosen != SettingsOf(gloveId).Exercise)
            {
                throw new InvalidInputException("exercise must be null, or a movement of the glove's adaptive model");
            }

            var saved = _store.Save(gloveId, configured.Settings with { Exercise = exercise });
            _gloves[gloveId] = configured with { Settings = saved };
            _lab.Reconfigure(gloveId);
            return SettingsOf(gloveId);
        }
    }

    /// <summary>Takes settings that another node has accepted. What does not work here shows as the glove's reason.</summary>
    public void Adopt(string gloveId, GloveSettings settings)
    {
        lock (_changing)
        {
            _gloves[gloveId] = _configurer.Configure(_store.Save(gloveId, settings), Of(gloveId));
            _lab.Reconfigure(gloveId);
        }
    }

    /// <summary>Gives the glove a new analyser of the same model, which knows nothing of the frames so far.</summary>
    public void RestartRecognition(string gloveId)
    {
        lock (_changing)
        {
            RequireRoomFor(gloveId);
            var glove = Of(gloveId);
            _gloves[gloveId] = glove with { Active = glove.Active?.For(glove.Settings) };
            _lab.Reconfigure(gloveId);
        }
    }

    public void Reset(string gloveId)
    {
        lock (_changing)
        {
            _store.Delete(gloveId);
            _gloves.TryRemove(gloveId, out _);
            _lab.Reconfigure(gloveId);
        }
    }

    /// <summary>Does something to a model if no glove's settings name it, and lets none come to name it meanwhile.</summary>
    public void WhileUnused(string modelId, Action act)
    {
        lock (_changing)
        {
            var users = _gloves.Where(glove => Names(glove.Value.Settings, modelId)).Select(glove => glove.Key).Order().ToList();
            if (users.Count > 0)
            {
                var others = users.Count > 5 ? $" and {users.Count - 5} more" : "";
                throw Problems.Conflict(
                    $"The model is in use on {string.Join(", ", users.Take(5))}{others}; choose another there first.");
            }

            act();
        }
    }

    private static bool Names(GloveSettings settings, string modelId) =>
        settings.Model == modelId
        || settings.Analysers.Values.SelectMany(options => options ?? [])
            .Any(option => option.Value.ValueKind == JsonValueKind.String && option.Value.ValueEquals(modelId));

    private void RequireRoomFor(string gloveId)
    {
        if (_gloves.Count >= MaximumGloves && !_gloves.ContainsKey(gloveId))
        {
            throw Problems.Conflict($"Settings are kept for at most {MaximumGloves} gloves; delete some.");
        }
    }

    private ConfiguredGlove Of(string gloveId) => _gloves.GetValueOrDefault(gloveId, _unset);

    /// <summary>The catalogue has already dropped the code from its own rows.</summary>
    private void Forget(string person)
    {
        lock (_changing)
        {
            foreach (var (gloveId, glove) in _gloves.Where(glove => glove.Value.Settings.Person == person))
            {
                _gloves[gloveId] = glove with { Settings = glove.Settings with { Person = null } };
            }
        }
    }
}
