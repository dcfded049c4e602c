using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Recordings;

namespace MotionStream.Benchmarks.Legs;

/// <summary>The HuGaDB files of a folder, by person, with a model fitted for each person on all the others.</summary>
/// <param name="modelFolder">
/// Where fitted models are kept, so that an interrupted run goes on from there; null keeps none.
/// </param>
internal sealed class HuGaDb(string folder, string? modelFolder)
{
    /// <summary>The people whose results were looked at while features and settings were chosen.</summary>
    private static readonly string[] DevelopmentPeople = ["01", "03", "05", "07", "09", "12", "16"];

    public string Folder => folder;

    public IReadOnlyList<(string File, string Person, LegTrack Track)> Files { get; } =
    [
        .. from path in RecordingFolder.Recordings(folder)
           let name = Path.GetFileName(path).Split('.')[0]
           where name.StartsWith("HuGaDB", StringComparison.Ordinal)
           from track in LegTrack.Of(RecordingReader.ReadAll(path))
           select (name, name.Split('_')[^2], track),
    ];

    public IEnumerable<string> People => Files.Select(file => file.Person).Distinct();

    /// <summary>All of these people, and then only those who had no part in any choice.</summary>
    public static IEnumerable<(string Name, string[] People)> Groups(IEnumerable<string> people)
    {
        string[] all = [.. people], untouched = [.. all.Except(DevelopmentPeople)];
        return [($"all {all.Length}", all), ($"{untouched.Length} not used in choices", untouched)];
    }

    public IEnumerable<LegTrack> Of(string person) => Files.Where(file => file.Person == person).Select(file => file.Track);

    public List<LegTrack> Without(string person) => [.. Files.Where(file => file.Person != person).Select(file => file.Track)];

    public ActivityModel ActivityWithout(string person, LegMethod method) =>
        Kept($"activity-{method}-without-{person}", ActivityModel.Load, (model, path) => model.Save(path), () =>
            ActivityTrainer.Fit(Without(person), new FitOptions { Method = method }));

    public ShankModel ShankWithout(string person, LegMethod method) =>
        Kept($"shank-{method}-without-{person}", ShankModel.Load, (model, path) => model.Save(path), () =>
            ShankTrainer.Fit(Without(person), new FitOptions { Method = method }));

    private TModel Kept<TModel>(string name, Func<string, TModel> load, Action<TModel, string> save, Func<TModel> fit)
    {
        var path = modelFolder is null ? null : Path.Combine(Directory.CreateDirectory(modelFolder).FullName, $"{name}.json");
        if (File.Exists(path))
        {
            return load(path);
        }

        Console.Error.WriteLine($"fitting {name}");
        var model = fit();
        if (path is not null)
        {
            save(model, path);
        }

        return model;
    }
}
