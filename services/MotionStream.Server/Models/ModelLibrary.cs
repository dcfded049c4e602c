using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Server.Analysers;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Models;

/// <summary>The models under the data folder. A model exists once its row does, and its file is whole before that.</summary>
internal sealed class ModelLibrary(
    CatalogueDatabase database, DataFolder folder, IReadOnlyList<AnalyserKind> kinds, ServiceClock clock)
{
    public const int MaximumModels = 1000;

    private const int IdLength = 12;

    private static readonly JsonSerializerOptions DetailsJson =
        new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    // Gloves that use one model must share one object, and a model that none uses need not stay in memory.
    private readonly Dictionary<string, WeakReference<object>> _loaded = [];
    private readonly Lock _loading = new();

    /// <summary>The newest first.</summary>
    public IReadOnlyList<StoredModel> List() => database.Query($"SELECT * FROM models ORDER BY rowid DESC", Read);

    public StoredModel? Find(string id) => database.Query($"SELECT * FROM models WHERE id = {id}", Read).SingleOrDefault();

    public StoredModel Get(string id) => Find(id) ?? throw Problems.NotFound("There is no model with this id.");

    public string PathOf(StoredModel model) => PathOf(model.Id);

    public string PathOf(string id) => Path.Combine(folder.Models, $"{id}.model");

    /// <exception cref="InvalidInputException">Its file has been damaged or removed.</exception>
    public object Load(StoredModel model)
    {
        lock (_loading)
        {
            if (_loaded.GetValueOrDefault(model.Id)?.TryGetTarget(out var loaded) != true)
            {
                loaded = ReadFile(PathOf(model), model.Name).Model;
                _loaded[model.Id] = new WeakReference<object>(loaded);
            }

            return loaded!;
        }
    }

    /// <summary>The name as it would be stored. Asked before long work, so that the work is not wasted.</summary>
    public string Admit(string? name) =>
        database.Number($"SELECT count(*) FROM models") >= MaximumModels
            ? throw Problems.Conflict($"The library holds at most {MaximumModels} models; delete some.")
            : UserText.Line(name, "a model's name") ?? throw new InvalidInputException("a model needs a name");

    /// <param name="write">Writes the file at the given path, atomically.</param>
    /// <param name="people">Those whose takes it was trained on.</param>
    /// <exception cref="InvalidInputException">What was written is no model that this release can use.</exception>
    public StoredModel Add(string name, Action<string> write, ModelReport? report = null, IEnumerable<string>? people = null)
    {
        var id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
        try
        {
            write(PathOf(id));
            var (format, model) = ReadFile(PathOf(id), name);
            var details = JsonSerializer.Serialize(new Details((model as IMovementModel)?.Movements, report), DetailsJson);
            database.InTransaction(() =>
            {
                database.Execute($"INSERT INTO models VALUES ({id}, {name}, {format}, {clock.Now}, {details})");
                foreach (var person in people ?? [])
                {
                    database.Execute($"INSERT OR IGNORE INTO model_people SELECT {id}, code FROM people WHERE code = {person}");
                }
            });
            return Get(id);
        }
        catch
        {
            File.Delete(PathOf(id));
            throw;
        }
    }

    public void Delete(StoredModel model)
    {
        lock (_loading)
        {
            File.Delete(PathOf(model));
            database.Execute($"DELETE FROM models WHERE id = {model.Id}");
            _loaded.Remove(model.Id);
        }
    }

    private static StoredModel Read(SqliteDataReader row)
    {
        var details = JsonSerializer.Deserialize<Details>(row.GetOptionalString(4) ?? "{}", DetailsJson)!;
        return new StoredModel(
            row.GetString(0), row.GetString(1), row.GetString(2), row.GetTime(3), details.Movements, details.Report);
    }

    private (string Format, object Model) ReadFile(string path, string name)
    {
        try
        {
            var format = ModelFile.FormatOf(path);
            var load = kinds.SelectMany(kind => kind.Options).FirstOrDefault(option => option.Format == format)?.Load;
            return (format, load?.Invoke(path) ?? MovementModels.Load(path));
        }
        catch (InvalidInputException error)
        {
            // The user knows the model by its name, and has no business with the server's folders.
            throw new InvalidInputException(error.Message.Replace(path, name, StringComparison.Ordinal), error);
        }
    }

    private sealed record Details(IReadOnlyList<string>? Movements, ModelReport? Report);
}
