namespace MotionStream.Benchmarks.Gait;

/// <summary>Found moments against true ones, matched one to one within 100 ms.</summary>
internal sealed class MomentErrors
{
    private const double ToleranceSeconds = 0.1;

    private readonly List<double> _errorsSeconds = [];
    private int _truths;
    private int _found;

    public double F1 => 2.0 * _errorsSeconds.Count / (_truths + _found);

    /// <summary>Matched of true, the mean absolute error and the mean error, as cells of a table.</summary>
    public string Cells =>
        $"{_errorsSeconds.Count} of {_truths} | {1000 * _errorsSeconds.Average(Math.Abs):0.0} "
        + $"| {1000 * _errorsSeconds.Average():+0.0;-0.0}";

    public void Add(IEnumerable<double> truths, IEnumerable<double> found)
    {
        var unmatched = found.ToList();
        _found += unmatched.Count;
        foreach (var truth in truths)
        {
            _truths++;
            if (unmatched.FindIndex(moment => Math.Abs(moment - truth) <= ToleranceSeconds) is >= 0 and var index)
            {
                _errorsSeconds.Add(unmatched[index] - truth);
                unmatched.RemoveAt(index);
            }
        }
    }
}
