using BenchmarkDotNet.Attributes;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Wavelets;
using MotionStream.Simulation.Hand;

namespace MotionStream.Benchmarks.Recognition;

/// <summary>The time for one frame of the 16-sensor glove, on a hand that never rests.</summary>
[MemoryDiagnoser]
public class FrameBenchmarks
{
    private const int Frames = 4096;

    private static readonly Lazy<IAnalyserFactory> Model = new(() =>
        MovementTrainer.Train(new TrainingSet(SimulatedHand.Takes(HandMovements.All, people: [1, 2, 3], takesEach: 3))).Model);

    private readonly FrameSequence _frames =
        SimulatedHand.Improvise(20, new() { MinimumPauseSeconds = 0, MaximumPauseSeconds = 0 }).Frames.Slice(0, Frames);

    private readonly FrameSequence _block = new(StreamFormat.Glove.Layout.ChannelCount);
    private readonly SlidingHaar _haar = new(StreamFormat.Glove.Layout.ChannelCount, windowLevels: 4, hopLevels: 3);
    private readonly WildSampleFilter _filter = new(reach: 3, new float[StreamFormat.Glove.Layout.ChannelCount]);
    private readonly IAnalyser _analyser = Model.Value.Create(StreamFormat.Glove);
    private readonly List<MotionEvent> _events = [];

    [Benchmark(OperationsPerInvoke = Frames)]
    public void Wavelet()
    {
        foreach (var frame in _frames)
        {
            _block.Clear();
            _haar.Add(frame, _block);
        }
    }

    [Benchmark(OperationsPerInvoke = Frames)]
    public void WildSamples()
    {
        foreach (var frame in _frames)
        {
            _block.Clear();
            _filter.Add(frame, _block);
        }
    }

    /// <summary>All four stages for 11 movements, a frame at a time, with the coaching of each event.</summary>
    [Benchmark(OperationsPerInvoke = Frames)]
    public void Recognition()
    {
        _events.Clear();
        foreach (var frame in _frames)
        {
            _block.Clear();
            _block.Add(frame);
            _analyser.Process(_block, _events);
        }
    }
}
