using System.CommandLine;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Cli.Files;
using MotionStream.Cli.Terminal;
using MotionStream.Signals;

namespace MotionStream.Cli.Legs;

/// <summary><c>fit activity</c> and <c>fit shank</c>, which differ only in what they fit.</summary>
internal sealed class FitLegsCommand
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Recordings of a leg device, or folders of them: HuGaDB as published, or your own.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out =
        new("--out") { Description = "The model file to write.", HelpName = "FILE", Required = true };

    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "The published form, or the more accurate extended one.",
        DefaultValueFactory = _ => "extended",
    }.AcceptOnlyFromAmong("extended", "paper");

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "The same files and seed give the same model.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> _quick = new("--quick") { Description = "Learn from a tenth as much, for a first look." };
    private readonly Option<bool> _json = Output.JsonOption();
    private readonly Output _output;
    private readonly Command _command;

    private FitLegsCommand(Output output, string name, string description, Action<FitLegsCommand, Job> fit)
    {
        _output = output;
        _command = new Command(name, description) { _paths, _out, _method, _seed, _quick, _json };
        var reading = new ReadingFlags(_command, output);
        _command.SetAction((parsed, cancellation) =>
        {
            fit(this, Prepare(parsed, reading, cancellation));
            return Task.CompletedTask;
        });
        _command.WithExample($"fit {name} hugadb/ --out {name}.json");
    }

    public static Command Activity(Output output) => new FitLegsCommand(
        output, "activity", "Learn leg activities, and the intents to sit and stand.", (it, job) => it.FitActivity(job))._command;

    public static Command Shank(Output output) => new FitLegsCommand(
        output, "shank", "Learn to predict the shanks from the thighs.", (it, job) => it.FitShank(job))._command;

    private Job Prepare(ParseResult parsed, ReadingFlags reading, CancellationToken cancellation)
    {
        var destination = parsed.GetRequiredValue(_out);
        OutputPaths.RequireFolderOf(destination);
        var options = new FitOptions
        {
            Method = Enum.Parse<LegMethod>(parsed.GetRequiredValue(_method), ignoreCase: true),
            Seed = parsed.GetValue(_seed),
            Quick = parsed.GetValue(_quick),
            Progress = _output.Progress,
            Cancellation = cancellation,
        };
        var files = new LegTrainingFiles(reading.Options(parsed), options);
        var paths = parsed.GetRequiredValue(_paths);
        Array.ForEach(paths, files.Add);
        return new Job(paths, files, options, destination, parsed.GetValue(_json));
    }

    private void FitActivity(Job job)
    {
        var model = job.Fit(ActivityTrainer.Fit);
        model.Save(job.Destination);
        if (!model.HasController)
        {
            _output.Warn(
                "no controller was fitted: it needs sitting, sitting_down, standing_up, standing and a moving activity"
                + (model.Method == LegMethod.Paper ? ", with emg_right and emg_left" : ""));
        }

        var seconds = LegTrack.LabelledSeconds(job.Files.Tracks);
        var learned =
            model.Activities.Select(activity => new { Activity = activity, Seconds = Math.Round(seconds[activity], 1) });
        if (job.AsJson)
        {
            var (files, amplifiedFiles) = (job.Files.Files, job.Files.AmplifiedFiles);
            _output.Json(
                new { Model = job.Destination, model.Method, files, amplifiedFiles, Activities = learned, model.HasController });
            return;
        }

        _output.Table(["Activity", "Labelled, s"], learned.Select(it => new[] { it.Activity.Name(), $"{it.Seconds:0}" }));
        PrintSaved(job);
    }

    private void FitShank(Job job)
    {
        job.Fit(ShankTrainer.Fit).Save(job.Destination);
        if (job.AsJson)
        {
            _output.Json(new { Model = job.Destination, job.Options.Method, job.Files.Files, job.Files.AmplifiedFiles });
            return;
        }

        PrintSaved(job);
    }

    private void PrintSaved(Job job)
    {
        _output.Line($"Files read: {job.Files.Files}. With an amplified gyroscope, now rescaled: {job.Files.AmplifiedFiles}.");
        _output.Line($"Saved {job.Destination}");
    }

    private sealed record Job(string[] Paths, LegTrainingFiles Files, FitOptions Options, string Destination, bool AsJson)
    {
        public TModel Fit<TModel>(Func<IReadOnlyList<LegTrack>, FitOptions, TModel> fit) =>
            InvalidInputException.Naming(
                Paths.Length > 1 ? $"{Paths[0]} and the rest" : Paths[0], () => fit(Files.Tracks, Options));
    }
}
