using BenchmarkDotNet.Attributes;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Legs;

namespace MotionStream.Benchmarks.Legs;

/// <summary>
/// The cost of one frame. Models of full size are fitted on simulated legs; the cost does not depend on their weights.
/// </summary>
[MemoryDiagnoser]
public class LegBenchmarks
{
    private const int Frames = 3000;

    private readonly FrameSequence _frames;
    private readonly LegInput _input;
    private readonly ActivityRecogniser _recogniser;
    private readonly Controller _controller;
    private readonly ShankPredictor _predictor;
    private readonly IAnalyser[] _analysers;
    private readonly List<MotionEvent> _events = [];

    public LegBenchmarks()
    {
        var recordings = Enumerable.Range(1, 6).Select(person => new SimulatedLegs(person).Record()).ToList();
        var tracks = recordings.SelectMany(LegTrack.Of).ToList();
        var options = new FitOptions { Quick = true };
        var (activity, shank) = (ActivityTrainer.Fit(tracks, options), ShankTrainer.Fit(tracks, options));
        _frames = recordings[0].Frames.Slice(0, Frames);
        _input = new LegInput(recordings[0].Format);
        _recogniser = new ActivityRecogniser(activity.Parameters);
        _controller = new Controller(activity.Parameters.Controller!, activity.Method);
        _predictor = new ShankPredictor(shank.Parameters);
        _analysers = [activity.Create(recordings[0].Format), shank.Create(recordings[0].Format)];
    }

    /// <summary>Repair, angles, recogniser, controller and network.</summary>
    [Benchmark(OperationsPerInvoke = Frames)]
    public void AllThreeModels()
    {
        foreach (var frame in _frames)
        {
            ref readonly var legs = ref _input.Add(frame)[0];
            _recogniser.Add(legs);
            _controller.Add(legs);
            _predictor.Add(legs);
        }
    }

    /// <summary>As the service runs them: each analyser repairs the frames for itself, and its events are objects.</summary>
    [Benchmark(OperationsPerInvoke = Frames)]
    public void BothAnalysersWithEvents()
    {
        _events.Clear();
        foreach (var analyser in _analysers)
        {
            analyser.Process(_frames, _events);
        }
    }
}
