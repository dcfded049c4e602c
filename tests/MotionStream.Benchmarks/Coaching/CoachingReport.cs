using MotionStream.Recognition;
using MotionStream.Recognition.Training;

namespace MotionStream.Benchmarks.Coaching;

/// <summary><c>report coaching [DATA]</c>: advice and exercises on the simulated hand and the public training files.</summary>
internal sealed class CoachingReport : IReport
{
    public string Name => "coaching";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        if (arguments.Count > 1 || !arguments.All(Directory.Exists))
        {
            await output.WriteLineAsync("Name the folder of the public data sets, or nothing: report coaching [DATA]");
            return;
        }

        var simulated = new SimulatedPupils(Train);
        var real = arguments.Select(folder => new RealRepetitions(folder, Train).Table());
        foreach (var table in real.Prepend(simulated.Exercises()).Prepend(simulated.Advice()))
        {
            foreach (var line in table.Append(""))
            {
                await output.WriteLineAsync(line);
            }
        }
    }

    /// <summary>It trains dozens of models, so it leaves out the search for their settings.</summary>
    private static AdaptiveModel Train(TrainingSet set) => MovementTrainer.Train(set, new() { Quick = true }).Model;
}
