using System.CommandLine;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Hands;

namespace MotionStream.Cli.Recognition;

/// <summary>Gives a command <c>--model</c> and the flags that describe the wearer, and loads the model for that wearer.</summary>
internal sealed class WearerFlags
{
    private readonly Option<string> _model = RecognitionCommands.ModelOption();
    private readonly Option<string?> _side = SideOption();

    private readonly Option<string?> _fit = new("--fit")
    {
        Description = "How the sensors are turned, and the side, from 'motionstream refit'.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _exercise = new("--exercise")
    {
        Description = "The movement that the wearer was asked to perform. It alone is reported, even when it is weak.",
        HelpName = "MOVEMENT",
    };

    public WearerFlags(Command command, bool withExercise)
    {
        Option[] options = withExercise ? [_model, _side, _fit, _exercise] : [_model, _side, _fit];
        Array.ForEach(options, command.Options.Add);
    }

    public static Option<string?> SideOption(
        string description = "The hand that wears the device, if not the one that taught.") =>
        new Option<string?>("--side") { Description = description }.AcceptOnlyFromAmong("left", "right");

    public static HandSide? SideOf(string? word) => word is null ? null : Enum.Parse<HandSide>(word, ignoreCase: true);

    public static string WordFor(HandSide side) => side == HandSide.Left ? "left" : "right";

    public string ModelPath(ParseResult parsed) => parsed.GetRequiredValue(_model);

    public string? Exercise(ParseResult parsed) => parsed.GetValue(_exercise);

    /// <exception cref="InvalidInputException">The model or the fit cannot be read, or they do not go together.</exception>
    public IMovementModel Load(ParseResult parsed)
    {
        var (path, fitPath) = (ModelPath(parsed), parsed.GetValue(_fit));
        var options = new RecognitionOptions { Side = SideOf(parsed.GetValue(_side)), Exercise = Exercise(parsed) };
        var loaded = MovementModels.Load(path);
        if (loaded is not AdaptiveModel model)
        {
            return options is { Side: null, Exercise: null } && fitPath is null
                ? loaded
                : throw new InvalidInputException($"{path}: --side, --fit and --exercise need a model of the adaptive method");
        }

        options = fitPath is null ? options : StoredFit.Load(fitPath).AddTo(options, model, fitPath);
        return InvalidInputException.Naming(path, () => model.With(options));
    }
}
