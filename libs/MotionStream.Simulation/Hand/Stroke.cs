namespace MotionStream.Simulation.Hand;

/// <summary>One joint moves by some amount along the path of least jerk, as human reaches do. Strokes add up.</summary>
internal readonly record struct Stroke(int Joint, float Change, float StartSeconds, float EndSeconds)
{
    public JointMotion At(float seconds)
    {
        if (seconds <= StartSeconds || seconds >= EndSeconds)
        {
            return new JointMotion(seconds <= StartSeconds ? 0 : Change);
        }

        var pace = 1 / (EndSeconds - StartSeconds);
        var done = (seconds - StartSeconds) * pace;
        var left = 1 - done;
        return new JointMotion(
            Change * done * done * done * (10 + (done * ((6 * done) - 15))),
            Change * pace * 30 * done * done * left * left,
            Change * pace * pace * 60 * done * left * (left - done));
    }
}

/// <summary>A movement or a pause. Its strokes begin and end within it, so episodes join smoothly.</summary>
/// <param name="Movement">Null for a pause.</param>
internal sealed record Episode(string? Movement, int FrameCount, Stroke[] Strokes);
