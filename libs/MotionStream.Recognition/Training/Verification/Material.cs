using MotionStream.Recognition.Features;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Verification;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training.Verification;

/// <param name="Fold">The fold that leaves it out; null for a movement's only take.</param>
internal sealed record TakeClip(int Movement, Clip Clip, int? Fold);

/// <summary>
/// What the user gave the verifier to learn from: the takes and the other motion, without gaps and dealt into folds.
/// </summary>
internal sealed class Material
{
    // A take that was cut close is continued as if the hand had stopped at once.
    private const double PaddingSeconds = 0.4;
    private const double StoppingSeconds = 0.05;

    // What leads up to a movement is learned only when this share of the takes shows it.
    private const double LeadInShare = 0.6;

    // A hand moves when its channels change by this much in a second, in usual movements.
    private const float MovingPerSecond = 0.5f;
    private const double MovingSpanSeconds = 0.2;

    private const int LeastPieceRows = 5;

    private readonly Descriptor _descriptor;
    private readonly ChannelScaling[] _scalings;
    private readonly double _rowsPerSecond;

    public Material(Descriptor descriptor, Trial trial, Movement[] movements, double rowsPerSecond)
    {
        (_descriptor, _scalings, _rowsPerSecond) = (descriptor, trial.Plan.Channels, rowsPerSecond);
        Takes = [.. trial.Takes.Select((take, index) => new TakeClip(
            take.Movement,
            Padded(take, movements[take.Movement].IsPosture),
            trial.IsHeldOut(index) ? trial.FoldOf(index, VerifierLearner.Folds) : null))];
        Other = [.. InFolds(trial.Background)];
        Negatives =
            [.. trial.Background.Where(piece => piece.IsNegative).Select(piece => Whole(piece.Rows, 0, piece.Rows.Count))];
        OtherSeconds = trial.Background.Sum(piece => piece.Rows.Count) / rowsPerSecond;
        MovingSeconds = Other.Sum(piece => MovingRows(piece.Rows)) / rowsPerSecond;

        var layout = descriptor.Layout;
        var used = layout.SensorsOf(layout.SourcesOf(trial.Plan.Features.SelectMany(feature => feature)));
        var performed = Array.FindAll(trial.Takes, take => !movements[take.Movement].IsPosture);
        var hasLeadIn = performed.Count(take => take.Motion.Start >= descriptor.RowsBefore / 2) > LeadInShare * performed.Length;
        Places = descriptor.PlacesOf(layout.Where(channel => channel.Sensor < 0 || used.HasSensor(channel.Sensor)), hasLeadIn);
    }

    public TakeClip[] Takes { get; }

    public (Excerpt Rows, int Fold)[] Other { get; }

    /// <summary>The part of the other motion that was given in order to be refused.</summary>
    public Excerpt[] Negatives { get; }

    public double OtherSeconds { get; }

    /// <summary>The part of <see cref="OtherSeconds"/> that is not rest.</summary>
    public double MovingSeconds { get; }

    /// <summary>The places in a description that the trees may look at.</summary>
    public int[] Places { get; }

    /// <summary>Neighbouring motion is the most alike, so each fold is one unbroken third.</summary>
    private IEnumerable<(Excerpt, int)> InFolds(Example[] pieces)
    {
        var (total, passed) = (pieces.Sum(piece => piece.Rows.Count), 0);
        foreach (var piece in pieces)
        {
            for (var fold = 0; fold < VerifierLearner.Folds; fold++)
            {
                var from = Math.Max(0, (total * fold / VerifierLearner.Folds) - passed);
                var to = Math.Min(piece.Rows.Count, (total * (fold + 1) / VerifierLearner.Folds) - passed);
                if (to - from >= LeastPieceRows)
                {
                    yield return (Whole(piece.Rows, from, to - from), fold);
                }
            }

            passed += piece.Rows.Count;
        }
    }

    private int MovingRows(Excerpt rows)
    {
        var span = Math.Max(1, (int)Math.Round(MovingSpanSeconds * _rowsPerSecond));
        return Enumerable.Range(0, rows.RowCount).Count(row =>
        {
            var later = Math.Min(row + span, rows.RowCount - 1);
            var squares = 0f;
            for (var channel = 0; channel < rows.Width; channel++)
            {
                var change = (rows[later][channel] - rows[row][channel]) * _scalings[channel].Scale;
                squares += change * change;
            }

            return MathF.Sqrt(squares / rows.Width) > MovingPerSecond * MovingSpanSeconds;
        });
    }

    private Clip Padded(Example take, bool isPosture)
    {
        var rows = Whole(take.Rows, 0, take.Rows.Count);
        var padding = (int)(PaddingSeconds * _rowsPerSecond);
        var padded = new Excerpt(rows.Width).Resize(rows.RowCount + (2 * padding));
        var gyroscopes = _descriptor.Layout.OfKind(ChannelKind.Gyroscope);
        for (var row = 0; row < padded.RowCount; row++)
        {
            var source = Math.Clamp(row - padding, 0, rows.RowCount - 1);
            var left = MathF.Exp(-Math.Abs(row - padding - source) / (float)(StoppingSeconds * _rowsPerSecond));
            rows[source].CopyTo(padded[row]);
            foreach (var channel in gyroscopes)
            {
                padded[row][channel] = float.Lerp(_scalings[channel].Centre, padded[row][channel], left);
            }
        }

        // A posture's pattern is only the middle of its take, but nearly all of the take shows it.
        var (start, length) = isPosture ? (rows.RowCount / 20, rows.RowCount * 9 / 10) : take.Motion;
        return new Clip(padded, start + padding, length);
    }

    /// <summary>With gaps bridged, and a dead channel at rest.</summary>
    private Excerpt Whole(FrameSequence rows, int start, int length)
    {
        var whole = new Excerpt(rows.ChannelCount).Load(rows, start, length);
        for (var channel = 0; channel < whole.Width; channel++)
        {
            for (var row = 0; row < length && !whole.IsPresent[channel]; row++)
            {
                whole[row][channel] = _scalings[channel].Centre;
            }
        }

        return whole;
    }
}
