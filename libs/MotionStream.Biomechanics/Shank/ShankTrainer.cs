using MotionStream.Biomechanics.Legs;
using MotionStream.Signals;

namespace MotionStream.Biomechanics.Shank;

/// <summary>
/// Trains the network on pieces of 15 frames. Each piece starts from the state in which the one before it ended, so the
/// network learns to run on without a reset, and live it takes one step a frame instead of fifteen.
/// </summary>
public static class ShankTrainer
{
    private const int Updates = 4000;
    private const int PiecesPerUpdate = 16;
    private const int MeanPiecesPerLesson = 30;
    private const float FirstRate = 0.01f;
    private const float WeightDecay = 0.1f;
    private const float SquaredUpToDegrees = 2.5f;
    private const int ProgressSteps = 10;

    /// <summary>Needs no labels: the shins' own sensors give the angles to learn.</summary>
    /// <exception cref="InvalidInputException">The tracks hold too little to learn from.</exception>
    public static ShankModel Fit(IReadOnlyList<LegTrack> tracks, FitOptions options)
    {
        var upright = StandingPose.TypicalOf(tracks);
        var syllabus = new Syllabus(tracks, upright);
        options.Progress?.Invoke($"{syllabus.Seconds:0} s have both thighs and a clean shank");

        var random = new Random(options.Seed);
        var network = Lstm.Random(random);
        var squaredUpTo =
            options.Method == LegMethod.Paper ? float.PositiveInfinity : SquaredUpToDegrees / ShankPredictor.UnitDegrees;
        var learner = new Backpropagation(network, squaredUpTo);
        var optimiser = new Adam(network.Weights, WeightDecay);
        var pupils = Enumerable.Range(0, PiecesPerUpdate).Select(_ => new Pupil(syllabus, options.Method, random)).ToArray();
        var updates = options.Effort(Updates);
        var loss = 0.0;
        for (var update = 1; update <= updates; update++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(learner.Gradient.Weights);
            loss += pupils.Sum(pupil => pupil.LearnNextPiece(learner));
            optimiser.Step(learner.Gradient.Weights, FirstRate * (updates - update + 1) / updates);
            if (update % (updates / ProgressSteps) == 0)
            {
                options.Progress?.Invoke($"{100 * update / updates,3}% trained, loss {loss * ProgressSteps / updates:0.00}");
                loss = 0;
            }
        }

        return new ShankModel(new ShankParameters(options.Method, upright, network.Weights));
    }

    /// <summary>One sequence of a batch: it follows a lesson for a random while, and then draws another.</summary>
    private sealed class Pupil(Syllabus syllabus, LegMethod method, Random random)
    {
        private readonly LstmStep _state = new();
        private readonly float[] _inputs = new float[Backpropagation.PieceFrames * Lstm.Inputs];
        private readonly float[] _targets = new float[Backpropagation.PieceFrames * Lstm.Outputs];
        private Lesson? _lesson;

        public double LearnNextPiece(Backpropagation learner)
        {
            _lesson = random.Next(MeanPiecesPerLesson) == 0 ? null : _lesson;
            while (_lesson?.TryRead(_inputs, _targets) != true)
            {
                _lesson = new Lesson(syllabus.Draw(random), method, random);
                _state.Reset();
            }

            return learner.Add(_inputs, _targets, _state);
        }
    }
}
