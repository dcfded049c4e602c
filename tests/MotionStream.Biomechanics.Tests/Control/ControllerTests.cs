using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Tests.Legs;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Legs;
using static MotionStream.Biomechanics.Control.ControlState;

namespace MotionStream.Biomechanics.Tests.Control;

public class ControllerTests
{
    [Fact]
    public void AnyEvidence_GivesExactlyTheAllowedTransitions_AndNoEvidenceGivesNone()
    {
        var (random, machine) = (new Random(1), new ControlMachine());
        var states = new List<ControlState>();
        for (var stretch = 0; stretch < 20_000; stretch++)
        {
            ControlEvidence? evidence = random.Next(8) == 0 ? null : new((Posture)random.Next(3), Coin(), Coin(), Coin());
            for (var frames = 1 << random.Next(9); frames > 0; frames--)
            {
                if (machine.Step(evidence) is { } change)
                {
                    Assert.NotNull(evidence);
                    states.Add(change.State);
                }
            }
        }

        Assert.Equal(
            [
                (Sitting, StandingUp), (StandingUp, Standing), (Standing, Moving),
                (Standing, SittingDown), (Moving, Standing), (SittingDown, Sitting),
            ],
            states.Zip(states.Skip(1)).Distinct().Order());

        bool Coin() => random.Next(2) == 0;
    }

    [Theory]
    [InlineData(LegMethod.Extended)]
    [InlineData(LegMethod.Paper)]
    public void SittingAndRising_AreRecognisedAsIntents(LegMethod method)
    {
        var recording = new SimulatedLegs(101, [.. SimulatedLegs.Tour.Take(5)]).Record();
        var events = AnalysisSession.Run(LegTrial.Activity(method), recording).OfType<ControlEvent>().ToList();

        Assert.Equal([Standing, SittingDown, Sitting, StandingUp, Standing], events.Select(it => it.State));
        Assert.All([1, 3], step =>
        {
            Assert.Equal(ControlCause.Intent, events[step].Cause);
            Assert.InRange(events[step].DecidedSeconds, recording.Labels[step].StartSeconds, recording.Labels[step].EndSeconds);
        });
    }

    [Theory]
    [InlineData(LegMethod.Extended, "")]
    [InlineData(LegMethod.Extended, "left_thigh")]
    [InlineData(LegMethod.Extended, "az_right_thigh")]
    [InlineData(LegMethod.Paper, "emg_left")]
    public void WhileDataIsMissing_EvenATrueSit_IsNotTaken(LegMethod method, string channels)
    {
        var changes = LegTrial.Activity(method).Control(LegTrial.Newcomer().Without(channels, 200..420).Track());

        Assert.Equal([Standing], changes[..440].OfType<ControlChange>().Select(change => change.State));
        Assert.Contains(changes[440..520], change => change == new ControlChange(SittingDown, ControlCause.Posture));
    }

    [Fact]
    public void Score_CreditsOneIntentForEachTransfer_AndNothingForFollowingThePosture()
    {
        var labels = new LegActivity?[2000];
        Array.ForEach([100, 600, 1100], start => labels.AsSpan(start, 60).Fill(LegActivity.SittingDown));
        var changes = new ControlChange?[2000];
        changes[110] = changes[150] = changes[1170] = new ControlChange(SittingDown, ControlCause.Intent);
        changes[720] = changes[1900] = new ControlChange(SittingDown, ControlCause.Posture);
        var score = new IntentScore(LegActivity.SittingDown);
        score.Add(labels, changes);

        Assert.Equal((1 / 4.0, 1 / 3.0), (score.Precision, score.Recall));
        Assert.Equal(10 / 56.35, Assert.Single(score.DelaysSeconds), 1e-6);
    }
}
