namespace MotionStream.Recognition.Evaluation;

/// <summary>What was performed beside what was recognised. Null stands for nothing, on either side.</summary>
public readonly record struct Outcome(string? Truth, string? Found);

/// <summary>Counts of true movements, of answers, and of the answers that were right. A ratio of nothing is null.</summary>
public readonly record struct Tally(int Truths, int Found, int Correct)
{
    public double? Precision => Ratio(Correct, Found);

    public double? Recall => Ratio(Correct, Truths);

    public double? F1 => Ratio(2 * Correct, Found + Truths);

    internal static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;
}

/// <summary>How often each movement was taken for each other, missed, or seen where there was none.</summary>
public sealed class ConfusionMatrix
{
    private readonly Dictionary<Outcome, int> _counts;

    public ConfusionMatrix(IEnumerable<Outcome> outcomes)
    {
        Outcomes = [.. outcomes];
        _counts = Outcomes.CountBy(outcome => outcome).ToDictionary();
        var names = _counts.Keys.SelectMany(outcome => new[] { outcome.Truth, outcome.Found });
        Movements = [.. names.OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        Total = TallyWhere(name => name is not null);
    }

    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>Those that were performed or recognised, in ordinal order.</summary>
    public IReadOnlyList<string> Movements { get; }

    public Tally Total { get; }

    public int this[string? truth, string? found] => _counts.GetValueOrDefault(new Outcome(truth, found));

    public Tally TallyOf(string movement) => TallyWhere(name => name == movement);

    private Tally TallyWhere(Func<string?, bool> counts) => new(
        _counts.Where(cell => counts(cell.Key.Truth)).Sum(cell => cell.Value),
        _counts.Where(cell => counts(cell.Key.Found)).Sum(cell => cell.Value),
        _counts.Where(cell => counts(cell.Key.Truth) && cell.Key.Truth == cell.Key.Found).Sum(cell => cell.Value));
}
