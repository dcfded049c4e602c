using MotionStream.Signals.Frames;

namespace MotionStream.Simulation.Hand;

/// <summary>Plays episodes frame by frame. Only the strokes under way cost time, however long an episode is.</summary>
internal sealed class EpisodePlayer(float[] posture)
{
    private readonly List<Stroke> _underWay = [];
    private Stroke[] _strokes = [];
    private int _begun;
    private int _frame;

    public int FramesLeft { get; private set; }

    /// <summary>Where the finished strokes have left the joints.</summary>
    public IReadOnlyList<float> Posture => posture;

    public void Begin(Episode episode)
    {
        _strokes = [.. episode.Strokes.OrderBy(stroke => stroke.StartSeconds)];
        (_begun, _frame, FramesLeft) = (0, 0, episode.FrameCount);
    }

    public void Next(Span<JointMotion> motion)
    {
        var seconds = (float)(++_frame / StreamFormat.Glove.RateHertz);
        FramesLeft--;
        while (_begun < _strokes.Length && _strokes[_begun].StartSeconds < seconds)
        {
            _underWay.Add(_strokes[_begun++]);
        }

        for (var joint = 0; joint < motion.Length; joint++)
        {
            motion[joint] = new JointMotion(posture[joint]);
        }

        for (var index = _underWay.Count - 1; index >= 0; index--)
        {
            var stroke = _underWay[index];
            motion[stroke.Joint] += stroke.At(seconds);
            if (seconds >= stroke.EndSeconds)
            {
                posture[stroke.Joint] += stroke.Change;
                _underWay.RemoveAt(index);
            }
        }
    }
}
