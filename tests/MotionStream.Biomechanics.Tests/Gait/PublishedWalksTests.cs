using System.Text.Json;
using MotionStream.Biomechanics.Gait;
using MotionStream.Recordings;

namespace MotionStream.Biomechanics.Tests.Gait;

public sealed class PublishedWalksTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Gaitmap_AgreesWithMotionCapture(bool ignoresGyroscope)
    {
        const double RateHertz = 204.8;
        var walk =
            RecordingReader.ReadAll(Repository.DataSet("gaitmap/imu_sample.csv.gz"), new ReadOptions { RateHertz = RateHertz });
        var rows = File.ReadLines(Repository.DataSet("gaitmap/stride_events_sample.csv"))
            .Skip(1).Select(line => line.Split(',')).ToList();

        var found = new GaitAnalysis { IgnoresGyroscope = ignoresGyroscope }.Find<StrideEvent>(walk);

        (int, Func<StrideEvent, double>, double)[] targets = [(4, it => it.HeelStrike, 0.025), (5, it => it.ToeOff, 0.015)];
        foreach (var (column, moment, limit) in targets)
        {
            var errors = rows.Select(row => found.Where(stride => stride.Side == Enum.Parse<Side>(row[1], ignoreCase: true))
                .Min(stride => Math.Abs(moment(stride) - (double.Parse(row[column], null) / RateHertz))))
                .Where(error => error <= 0.1).ToList();
            Assert.InRange(errors.Count, 0.95 * rows.Count, rows.Count);
            Assert.InRange(errors.Average(), 0, limit);
        }
    }

    [Fact]
    public void Ipol_HeelStrikesAreFoundDespiteItsLostPackets()
    {
        var (correct, total) = (0, 0);
        foreach (var trial in Directory.GetFiles(Repository.DataSet("ipol"), "*.json"))
        {
            foreach (var (suffix, marks) in new[] { ("_lf.txt.gz", "LeftFootEvents"), ("_rf.txt.gz", "RightFootEvents") })
            {
                var truths = JsonElement.Parse(File.ReadAllText(trial)).GetProperty(marks).EnumerateArray().ToList();
                var found = new GaitAnalysis().Find<StrideEvent>(RecordingReader.ReadAll(trial[..^".json".Length] + suffix));

                // Heel strikes lie far more than twice the tolerance apart, so this matches one to one.
                correct += truths.Count(
                    pair => found.Exists(stride => Math.Abs(stride.HeelStrike - (pair[1].GetDouble() / 100)) <= 0.1));
                total += truths.Count + found.Count;
            }
        }

        Assert.InRange(2.0 * correct / total, 0.95, 1);
    }
}
