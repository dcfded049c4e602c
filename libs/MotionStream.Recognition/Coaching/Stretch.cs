namespace MotionStream.Recognition.Coaching;

/// <summary>A stretch of a movement, with what advice calls it. Its ends lie between 0 and 1.</summary>
internal sealed record Stretch(string Words, float From, float To)
{
    // A brief error is looked for at this many places, and taken to last this share of the movement.
    private const int Places = 11;
    private const float BriefShare = 0.36f;

    // An error lies in one stretch when that holds this share of its square.
    private const float MostOfError = 0.75f;

    private static readonly Stretch FirstHalf = new("in the first half", 0, 0.5f);
    private static readonly Stretch Middle = new("in the middle", 0.25f, 0.75f);
    private static readonly Stretch SecondHalf = new("in the second half", 0.5f, 1);

    public static Stretch Whole { get; } = new("throughout", 0, 1);

    /// <summary>The whole, and brief stretches from the start to the end, each named by where its centre lies.</summary>
    public static Stretch[] Tested { get; } =
    [
        Whole,
        .. from place in Enumerable.Range(0, Places)
           let start = (1 - BriefShare) * place / (Places - 1)
           let named = place < Places / 2 ? FirstHalf : place > Places / 2 ? SecondHalf : Middle
           select new Stretch(named.Words, start, start + BriefShare),
    ];

    /// <param name="error">Track after track.</param>
    public static Stretch Holding(float[] error, int tracks)
    {
        var points = error.Length / tracks;
        float SquareIn(Stretch stretch) =>
            error.Where((_, index) => stretch.WeightAt(index, points) > 0).Sum(each => each * each);

        return Array.Find([FirstHalf, SecondHalf, Middle], stretch => SquareIn(stretch) >= MostOfError * SquareIn(Whole))
            ?? Whole;
    }

    /// <summary>A smooth hump over the stretch, at an index into tracks of this many points.</summary>
    public float WeightAt(int index, int points) =>
        ((((index % points) + 0.5f) / points) - From) / (To - From) is > 0 and < 1 and var place
            ? MathF.Pow(MathF.Sin(MathF.PI * place), 2)
            : 0;
}
