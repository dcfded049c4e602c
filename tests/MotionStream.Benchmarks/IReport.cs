namespace MotionStream.Benchmarks;

/// <summary>A measurement too long or too large for BenchmarkDotNet, which prints a table of the manual.</summary>
internal interface IReport
{
    /// <summary>What follows <c>report</c> on the command line.</summary>
    string Name { get; }

    Task RunAsync(IReadOnlyList<string> arguments, TextWriter output);
}
