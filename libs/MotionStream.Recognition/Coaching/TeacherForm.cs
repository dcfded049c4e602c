namespace MotionStream.Recognition.Coaching;

/// <summary>What advice and range are measured against: the course of the teacher's takes, and how much they vary.</summary>
/// <param name="Takes">How many it was learned from.</param>
/// <param name="Points">How many the course has on each track, evenly spread over the movement.</param>
/// <param name="Course">The mean take, track after track of the <see cref="TrackLayout"/>, each less its own mean.</param>
/// <param name="Sizes">By track, the mean of the takes' root mean squares.</param>
/// <param name="Scatters">By aspect.</param>
/// <param name="RangeScatter">The root mean square of how much farther a take goes than the others, as a share.</param>
/// <param name="SizeDeviation">Of a typical take from the others: see <see cref="RangeGauge.CompareSizes"/>.</param>
/// <param name="Likeness">How like the others a typical take is: see <see cref="Scorer.Likeness"/>.</param>
internal sealed record TeacherForm(
    int Takes, int Points, float[] Course, float[] Sizes, Scatter[] Scatters, float RangeScatter,
    float SizeDeviation = 0, float Likeness = 1)
{
    public const int LeastPoints = 12;
    public const int MostPoints = 48;

    private const float Largest = 1e9f;
    private const float UsualTakes = 12;
    private const float UsualRangeScatter = 0.1f;

    /// <summary>A few takes show a variation poorly, so what is usual counts as some takes more.</summary>
    public float Blend(float usual, float seen) =>
        MathF.Sqrt(((UsualTakes * usual * usual) + ((Takes - 1f) * seen * seen)) / (UsualTakes + Takes - 1f));

    /// <summary>What a tolerance is widened by, since the mean and the variation of a few takes are both uncertain.</summary>
    public float Caution() => 1 + (1f / Takes);

    /// <summary>The standard deviations by which a range differs from the teacher's; 0 when it is not known.</summary>
    public float DeviationsOf(float? range) =>
        range is { } share ? Math.Abs(MathF.Log(share)) / (Caution() * Blend(UsualRangeScatter, RangeScatter)) : 0;

    public bool IsSound(TrackLayout layout) =>
        Takes > 0 && Points is >= LeastPoints and <= MostPoints
        && Sizes.Length == layout.Tracks.Length && Course.Length == Points * Sizes.Length
        && Scatters.Length == layout.Aspects.Length
        && Course.Append(Likeness).All(value => Math.Abs(value) < Largest)
        && Scatters.SelectMany(each => new[] { each.Size, each.Shape }).Concat(Sizes).Concat([RangeScatter, SizeDeviation])
            .All(size => size is >= 0 and < Largest);
}

/// <summary>How far a take lies from the mean of the others in one aspect, as root mean squares over points and takes.</summary>
/// <param name="Size">By being larger or smaller as a whole.</param>
/// <param name="Shape">In what is left when size, timing and drift are taken out.</param>
internal readonly record struct Scatter(float Size, float Shape);
