using MotionStream.Biomechanics.Legs;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Models;

namespace MotionStream.Biomechanics.Shank;

/// <summary>The content of a shank model's file.</summary>
/// <param name="Upright">Typical of the people it was fitted on.</param>
/// <param name="Weights">Laid out as <see cref="Lstm"/> describes.</param>
internal sealed record ShankParameters(LegMethod Method, UprightAngles Upright, float[] Weights)
{
    public void Validate()
    {
        var numbers = Weights.Append(Upright.Thigh).Append(Upright.Shank);
        if (!Enum.IsDefined(Method) || Weights.Length != Lstm.WeightCount || !numbers.All(number => Math.Abs(number) < 1000))
        {
            throw new InvalidInputException(
                $"it needs a known method, two angles and {Lstm.WeightCount} weights, all within ±1000");
        }
    }
}

/// <summary>A fitted network that predicts both shanks from both thighs (GaIn).</summary>
public sealed class ShankModel : IAnalyserFactory
{
    public const string FileFormat = "motionstream-shank";

    // 14 readings a second move a figure smoothly enough.
    private const int LiveFramesPerReading = 4;

    private static readonly ModelFile File = new(FileFormat, 1);

    private readonly int _framesPerReading;

    internal ShankModel(ShankParameters parameters, int framesPerReading = LiveFramesPerReading) =>
        (Parameters, _framesPerReading) = (parameters, framesPerReading);

    public string Name => "shank";

    internal ShankParameters Parameters { get; }

    /// <exception cref="InvalidInputException">The file is missing, damaged, or of another kind.</exception>
    public static ShankModel Load(string path) => new(File.Load<ShankParameters>(path, parameters => parameters.Validate()));

    public void Save(string path) => File.Save(path, Parameters);

    /// <summary>The same model, giving a reading for every frame instead of every fourth.</summary>
    public ShankModel WithEveryFrame() => new(Parameters, 1);

    public IAnalyser Create(StreamFormat format) => new LegAnalyser(format, () => new Session(this));

    internal ShankPrediction[] Predict(LegTrack track)
    {
        var predictor = new ShankPredictor(Parameters);
        return Array.ConvertAll(track.Frames, frame => predictor.Add(frame));
    }

    private sealed class Session(ShankModel model) : ILegSession
    {
        private readonly ShankPredictor _predictor = new(model.Parameters);
        private long _frames;

        public void Add(in LegFrame frame, StreamPosition position, ICollection<MotionEvent> events)
        {
            var prediction = _predictor.Add(frame);
            if (_frames++ % model._framesPerReading == 0)
            {
                events.Add(new ShankReading(prediction, position));
            }
        }

        public void Finish(StreamPosition last, ICollection<MotionEvent> events)
        {
        }
    }
}
