using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Control;

/// <summary>
/// Scores one intent by events, one to one. Entering its state is right from half a second before the labelled transfer until
/// its end. Entering it by posture, after a missed intent, earns nothing; entering it by any cause away from a transfer is false.
/// </summary>
internal sealed class IntentScore(LegActivity transfer)
{
    private static readonly int EarlyFrames = LegDevice.FramesIn(0.5);

    // Posture overrules the state only some time after the transfer.
    private static readonly int FollowingFrames = LegDevice.FramesIn(3);

    private readonly ControlState _state =
        transfer == LegActivity.SittingDown ? ControlState.SittingDown : ControlState.StandingUp;

    public int Transfers { get; private set; }

    public int False { get; private set; }

    /// <summary>Of each intent found, from the start of its label.</summary>
    public List<double> DelaysSeconds { get; } = [];

    public double Precision => (double)DelaysSeconds.Count / (DelaysSeconds.Count + False);

    public double Recall => (double)DelaysSeconds.Count / Transfers;

    public void Add(LegActivity?[] labels, ControlChange?[] changes)
    {
        var open = Runs(labels);
        Transfers += open.Count;
        foreach (var (frame, change) in changes.Index().Where(it => it.Item?.State == _state))
        {
            var isIntent = change?.Cause == ControlCause.Intent;
            var late = isIntent ? 0 : FollowingFrames;
            var match = open.FindIndex(run => frame >= run.Start - EarlyFrames && frame < run.End + late);
            if (match < 0)
            {
                False++;
                continue;
            }

            if (isIntent)
            {
                DelaysSeconds.Add((double)(frame - open[match].Start) / LegDevice.RateHertz);
            }

            open.RemoveAt(match);
        }
    }

    private List<(int Start, int End)> Runs(LegActivity?[] labels)
    {
        var runs = new List<(int Start, int End)>();
        for (var end = 0; Array.IndexOf(labels, transfer, end) is >= 0 and var start;)
        {
            end = Array.FindIndex(labels, start, label => label != transfer) is >= 0 and var next ? next : labels.Length;
            runs.Add((start, end));
        }

        return runs;
    }
}
