using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Classic;

/// <summary>Step 6: compares reduced takes with one pattern, on the columns that it kept and the take has.</summary>
internal sealed class PatternMatcher(int[] kept, float[][] average)
{
    private readonly DynamicTimeWarping _whole = new(Series.Rows(average));

    /// <summary>Null when the take has none of the pattern's columns.</summary>
    public Comparison? Compare(float[][] take)
    {
        var present = Present(take);
        if (present.Length == 0)
        {
            return null;
        }

        var rows = RowsOf(take, present);
        var distance = Warping(present).Distance(rows) * Math.Sqrt((double)kept.Length / present.Length);
        return new Comparison(distance, distance / Math.Sqrt(kept.Length * (rows.Length + average[0].Length)));
    }

    public WarpingStep[] Align(float[][] take)
    {
        var present = Present(take);
        return present.Length == 0
            ? []
            : Warping(present).Align(
                [.. RowsOf(take, present).SelectMany(row => row)], [.. Enumerable.Range(0, present.Length)], stiffness: 0);
    }

    /// <summary>The share of the take's points inside the corridor, once it is stretched as the teacher's takes were.</summary>
    public double ShareInside(float[][] take, float[][] halfWidth) =>
        Present(take).Average(place => Series.Stretch(take[kept[place]], average[place].Length)
            .Select((value, row) => Math.Abs(value - average[place][row]) <= halfWidth[place][row] ? 1 : 0)
            .Average());

    private int[] Present(float[][] take) => [.. Enumerable.Range(0, kept.Length).Where(place => take[kept[place]].Length > 0)];

    private float[][] RowsOf(float[][] take, int[] present) => Series.Rows([.. present.Select(place => take[kept[place]])]);

    private DynamicTimeWarping Warping(int[] present) =>
        present.Length == kept.Length ? _whole : new(Series.Rows([.. present.Select(place => average[place])]));

    /// <param name="Normalised">Free of the pattern's length and number of columns, so that patterns compare.</param>
    public readonly record struct Comparison(double Distance, double Normalised);
}
