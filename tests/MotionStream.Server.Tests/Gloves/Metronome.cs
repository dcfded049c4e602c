using Microsoft.Extensions.DependencyInjection;
using MotionStream.Server.Analysers;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Tests.Gloves;

/// <summary>An analyser with every type of option. It gives a reading for each frame, of how many it has seen.</summary>
internal sealed record Metronome(double Mass, string? Side, string? Sensor, Metronome.Tune? Model) : IAnalyserFactory
{
    public static ModelFile File { get; } = new("test-metronome", 1);

    public string Name => "metronome";

    public static void Register(IServiceCollection services) => services.AddSingleton<IReadOnlyList<AnalyserKind>>(
    [
        new(
            "metronome",
            "Metronome",
            chosen => new Metronome(
                chosen.Number("mass")!.Value, chosen.Text("side"), chosen.Text("sensor"), chosen.Model<Tune>("model")),
            AnalyserOption.Number("mass", "Mass", "kg", 10, 400).AsRequired(),
            AnalyserOption.Choice("side", "Side", "left", "right"),
            AnalyserOption.Sensor("sensor", "Sensor"),
            AnalyserOption.Model("model", "Tune", File.Format, path => File.Load<Tune>(path, _ => { }))),
    ]);

    public IAnalyser Create(StreamFormat format) => new Analyser();

    public sealed record Tune(string Title);

    public sealed record Tick : MotionEvent
    {
        public Tick(double seconds, int frames)
            : base("tick", seconds, seconds, seconds) => (Frames, IsReading) = (frames, true);

        public int Frames { get; }
    }

    private sealed class Analyser : IAnalyser
    {
        private int _frames;

        public void Process(FrameSequence frames, ICollection<MotionEvent> events)
        {
            foreach (var frame in frames)
            {
                events.Add(new Tick(frame.TimeSeconds, ++_frames));
            }
        }

        public void Finish(ICollection<MotionEvent> events)
        {
        }
    }
}
