using System.Net;
using System.Net.Sockets;
using System.Text;
using MotionStream.Cli.Sending;
using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Recordings;

namespace MotionStream.Cli.Tests.Sending;

public sealed class SendingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly UdpClient _sink = new(new IPEndPoint(IPAddress.Loopback, 0));

    private string To => $"{_sink.Client.LocalEndPoint}";

    public void Dispose()
    {
        _sink.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Simulate_FilesHoldWhatTheLiveGlovePerforms()
    {
        string[] common = ["simulate", "--seconds", "8", "--seed", "5", "--movement", "tilt_left", "--movement", "bend_ring"];

        var files = await CommandLine.Json([.. common, "--out", _folder.Root, "--people", "2", "--takes", "1"]);
        var live = await CommandLine.Json([.. common, "--to", To, "--speed", "1000"]);

        var takes = LabelledData.Load([_folder.PathOf("takes")], new ReadOptions()).Takes;
        Assert.Equal(["bend_ring", "bend_ring", "tilt_left", "tilt_left"], takes.Select(take => take.Movement).Order());
        var labels = RecordingReader.ReadAll(_folder.PathOf("sim-1.csv")).Labels;
        Assert.NotEmpty(labels);
        Assert.Equal(
            labels.Select(label => $"{label.Label} {label.StartSeconds:0.000}"),
            live[..^1].Select(line => $"{line.GetProperty("movement")} {line.Number("start"):0.000}"));
        Assert.Equal(
            files[1].GetProperty("frames").GetInt32(), live[^1].GetProperty("tally").GetProperty("framesSent").GetInt32());
    }

    [Fact]
    public async Task Replay_SendsWhatItsTallySays()
    {
        var path = _folder.PathOf("Week 3 (left).csv");
        await File.WriteAllLinesAsync(
            path, ["time,ax_arm,ax_leg", .. Enumerable.Range(0, 50).Select(row => $"{row / 50.0},{row},1")]);

        var lines = await CommandLine.Json(
            "replay", path, "--to", To, "--speed", "10", "--loss", "0.2", "--duplicate", "0.1", "--drop-sensor", "leg@0.09-0.29");

        var arrivals = new List<byte[]>();
        while (arrivals.Count == 0 || new Datagram(arrivals[^1]).Kind != DatagramKind.End)
        {
            arrivals.Add((await _sink.ReceiveAsync().WaitAsync(Eventually.Deadline)).Buffer);
            Assert.Equal(Refusal.None, Datagram.Check(arrivals[^1], key: null));
        }

        int Tallied(string name) => lines[0].GetProperty("tally").GetProperty(name).GetInt32();
        Assert.Equal("Week-3-left", Encoding.ASCII.GetString(new Datagram(arrivals[0]).GloveId));
        Assert.Equal((50, 10), (Tallied("framesSent"), Tallied("readingsSpoilt")));
        Assert.InRange(Tallied("framesLost"), 1, 25);
        Assert.Equal(
            Tallied("framesDelivered") + Tallied("framesDuplicated"),
            arrivals.Count(bytes => new Datagram(bytes).Kind == DatagramKind.Frames));
    }

    [Theory]
    [InlineData("data/test.csv.gz", "test")]
    [InlineData("запись.csv", "replay")]
    [InlineData("_a very long name for one recording of a glove.csv", "a-very-long-name-for-one-recordi")]
    public void GloveId_MadeFromTheFileName(string path, string expected) => Assert.Equal(expected, ReplayCommand.IdOf(path));

    [Theory]
    [InlineData("", 2, "either --to")]
    [InlineData("--to TO --out DIR", 2, "either --to")]
    [InlineData("--to 8080", 2, "HOST:PORT")]
    [InlineData("--to 127.0.0.1:1,", 2, "HOST:PORT")]
    [InlineData("--to 127.0.0.1:1,[::1]:1", 1, "all IPv4 or all IPv6")]
    [InlineData("--to TO --loss 10", 2, "--loss must be a number from 0 to 1")]
    [InlineData("--to TO --text --copies 2", 2, "--copies is for the binary format")]
    [InlineData("--out DIR --loss 0.1", 2, "--loss goes only with --to")]
    [InlineData("--to TO --drop-sensor thumb", 1, "there is no sensor 'thumb'")]
    [InlineData("--to TO --drop-sensor 7@5-2", 1, "must end after it starts")]
    [InlineData("--to TO --outage 20", 1, "shorter than its period")]
    [InlineData("--to TO --copies 30 --frames-per-datagram 4", 1, "1 to 32 frames")]
    [InlineData("--to TO --key-file KEY", 1, "short.key: a lab key has 16 to 64 bytes, not 5")]
    [InlineData("--out DIR", 1, "is in use")]
    public async Task BadFlags_RefusedInOneLine(string flags, int exitCode, string cause)
    {
        await File.WriteAllTextAsync(_folder.PathOf("short.key"), "short\n");
        var arguments = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word switch { "TO" => To, "DIR" => _folder.Root, "KEY" => _folder.PathOf("short.key"), _ => word });

        var result = await CommandLine.Run(["simulate", .. arguments]);

        Assert.Equal(exitCode, result.ExitCode);
        var lines = result.Errors.TrimEnd().Split('\n');
        Assert.Contains(cause, Assert.Single(lines, line => !line.StartsWith("Sending", StringComparison.Ordinal)));
    }
}
