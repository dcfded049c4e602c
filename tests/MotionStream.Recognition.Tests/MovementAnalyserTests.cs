using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Resampling;
using MotionStream.Simulation.Hand;
using static MotionStream.Recognition.Tests.SimulatedLab;

namespace MotionStream.Recognition.Tests;

public sealed class MovementAnalyserTests
{
    [Fact]
    public void PeopleNeverSeen_Recognised() => Assert.InRange(Model.F1(Strangers), 0.98, 1);

    [Fact]
    public void Fingers_ToldApart() =>
        Assert.All(Strangers, stream =>
            Assert.Equal(HandMovements.FingerBends, Model.Events(stream).Take(5).Select(found => found.Movement)));

    [Fact]
    public void TenMinutesOfRest_GiveNoEvent() => Assert.Empty(Model.Events(SimulatedHand.Rest(600, new() { Person = 207 })));

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void TeachersAtHalfAndDoubleSpeed_Recognised(double tempo)
    {
        var streams = Enumerable.Range(0, 6).Select(sitting =>
            SimulatedHand.Perform(HandMovements.All, new() { Person = 1 + (sitting % 3), Seed = 1 + sitting, Tempo = tempo }));

        Assert.InRange(Model.F1(streams), 0.95, 1);
    }

    /// <summary>A quick person at double their own speed is well beyond double the teachers'.</summary>
    [Theory]
    [InlineData(0.5, 0.95)]
    [InlineData(2, 0.9)]
    public void StrangersAtHalfAndDoubleSpeed_MostlyRecognised(double tempo, double f1) =>
        Assert.InRange(Model.F1(Streams(new() { Tempo = tempo })), f1, 1);

    [Fact]
    public void MovementsBackToBackInAnyOrder_Recognised()
    {
        var options = new PerformanceOptions { MinimumPauseSeconds = 0, MaximumPauseSeconds = 0 };
        var streams = Enumerable.Range(201, 4)
            .Select(person => SimulatedHand.Improvise(40, options with { Person = person, Seed = person }));

        Assert.InRange(Model.F1(streams), 0.95, 1);
    }

    [Fact]
    public void StagesOnBlocksOfAnySize_GiveTheSameEvents()
    {
        var recording = Strangers[0];
        var analyser = (IStagedAnalyser)Model.Create(recording.Format);
        var events = new List<MotionEvent>();
        var random = new Random(7);

        for (int start = 0, length; start < recording.Frames.Count; start += length)
        {
            length = Math.Min(random.Next(3) == 0 ? random.Next(2000) : 1, recording.Frames.Count - start);
            var block = recording.Frames.Slice(start, length);
            analyser.Stages.ToList().ForEach(stage => stage.Run(block, events));
        }

        analyser.Finish(events);

        Assert.Equal(["wavelet", "prune", "match", "decide"], analyser.Stages.Select(stage => stage.Name));
        Assert.Equal(Model.Events(recording).Select(Json), events.Select(Json));
        Assert.All(events, found =>
            Assert.True(found.StartSeconds < found.EndSeconds && found.EndSeconds <= found.DecidedSeconds));
    }

    [Fact]
    public void FramesWithoutEvents_AllocateNothing()
    {
        var rest = SimulatedHand.Rest(5, new()).WithoutSensors(3).Frames;
        var analyser = Model.Create(StreamFormat.Glove);
        var events = new List<MotionEvent>();
        analyser.Process(rest, events);

        var before = GC.GetAllocatedBytesForCurrentThread();
        analyser.Process(rest, events);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(400)]
    public void OtherRate_Resampled(double rateHertz)
    {
        var recording = Strangers[1];
        var resampler = new Resampler(recording.Frames.ChannelCount, recording.Format.RateHertz, rateHertz);
        var frames = new FrameSequence(recording.Frames.ChannelCount);
        foreach (var frame in recording.Frames)
        {
            resampler.Add(frame, frames);
        }

        Assert.Equal(1, Model.F1([recording with { Format = new StreamFormat(DeviceLayout.Glove, rateHertz), Frames = frames }]));
    }

    [Fact]
    public void SensorsInAnotherOrderAndMoreOfThem_MatchedByName()
    {
        var recording = Strangers[2];
        var layout = new DeviceLayout([new Sensor("elbow"), .. DeviceLayout.Glove.Sensors.Reverse()]);
        int[] sources = [.. layout.Channels.Select(channel => Math.Max(0, DeviceLayout.Glove.IndexOfChannel(channel.Name)))];
        var frames = new FrameSequence(layout.ChannelCount);
        for (var index = 0; index < recording.Frames.Count; index++)
        {
            frames.AddMeasured(recording.Frames.TimesSeconds[index], Array.ConvertAll(sources, source =>
                recording.Frames.ValuesAt(index)[source]));
        }

        var rearranged = recording with { Format = new StreamFormat(layout, recording.Format.RateHertz), Frames = frames };

        Assert.Equal(Model.Events(recording).Select(Json), Model.Events(rearranged).Select(Json));
    }

    [Fact]
    public void SensorsThatDoNotFit_RefusedWithTheReason()
    {
        var error = Assert.Throws<InvalidInputException>(() => Model.Create(new StreamFormat(DeviceLayout.Numbered(15), 212)));

        Assert.Contains("do not fit the model", error.Message);
        Assert.Contains("gy_16", error.Message);
    }

    private static string Json(MotionEvent found) => EventJson.Serialize("glove", found);
}
