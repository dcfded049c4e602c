using MotionStream.Biomechanics.Legs;

namespace MotionStream.Benchmarks.Legs;

/// <summary><c>report legs DATA [MODELS]</c>: the tables of docs/activity.md, leaving one person out at a time.</summary>
internal sealed class LegsReport : IReport
{
    public string Name => "legs";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        if (arguments.Count is not (1 or 2) || !Directory.Exists(Path.Combine(arguments[0], "hugadb")))
        {
            await output.WriteLineAsync(
                "Name the folder that holds hugadb/, and perhaps one to keep models in: report legs DATA [MODELS]");
            return;
        }

        var data = new HuGaDb(Path.Combine(arguments[0], "hugadb"), arguments.ElementAtOrDefault(1));
        foreach (var line in Gyroscopes(data).Concat(new ActivityTables(data).Lines()).Concat(new ShankTable(data).Lines()))
        {
            await output.WriteLineAsync(line);
        }
    }

    /// <summary>The detector against the list of faults, which has a column for each sensor in the device's order.</summary>
    private static IEnumerable<string> Gyroscopes(HuGaDb data)
    {
        var path = Path.Combine(data.Folder, "gyro_faults.csv");
        if (!File.Exists(path))
        {
            yield break;
        }

        var listed = File.ReadLines(path).Select(line => line.Split(',')).ToDictionary(cells => cells[0].Split('.')[0]);
        var kinds =
            from file in data.Files
            let walks = file.Track.Labels.Any(label => label?.IsMoving() == true)
            from segment in Enum.GetValues<Segment>()
            group !file.Track.IsSound(segment)
            by (IsListed: listed[file.File][2 + (int)segment] == "1", Walks: walks);
        yield return "| Listed as | In files | Gyroscopes | Found amplified at any time |";
        yield return "|---|---|---|---|";
        foreach (var kind in kinds.OrderByDescending(kind => kind.Key))
        {
            yield return $"| {(kind.Key.IsListed ? "amplified" : "sound")} | {(kind.Key.Walks ? "with steps" : "without steps")} "
                + $"| {kind.Count()} | {kind.Count(isFound => isFound)} |";
        }
    }
}
