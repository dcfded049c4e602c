using System.Xml.Linq;
using MotionStream.Recordings.Xdf;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tests.Xdf;

public sealed class XdfTests : FileTest
{
    // The boundary that ends each flush: its length, its tag and its mark.
    private const int BoundaryBytes = 5 + 2 + 16;

    [Fact]
    public void WrittenAndRead_Unchanged()
    {
        var recording = Read(XdfExample.Write());

        AssertSame(XdfExample.Recording, recording);
        AssertSame(XdfExample.Recording, Read(Gzip(XdfExample.Write())));
        Assert.Equal(XdfExample.Recording.Format, recording.Format);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void FileOfVersion1_StillRead() => AssertSame(XdfExample.Recording, ReadPath(Samples.PathOf("recording-1.xdf")));

    [Fact]
    public void FileOfALaterVersion_Refused()
    {
        var file = XdfExample.Write();
        file[file.AsSpan().IndexOf("<version>1<"u8) + "<version>".Length] = (byte)'2';

        Assert.Contains("newer MotionStream", Refusal(file));
    }

    [Fact]
    public void CutAtAnyByte_GivesAllItsWholeChunks()
    {
        var flushes = new List<long>();
        var file = XdfExample.Write(flushed: flushes.Add);
        for (var length = 0; length <= file.Length; length++)
        {
            var frames = flushes.Count(end => end - BoundaryBytes <= length) * XdfExample.FramesInAChunk;
            if (frames == 0)
            {
                Assert.Throws<InvalidInputException>(() => Read(file[..length]));
            }
            else
            {
                var expected = XdfExample.Recording with { Frames = XdfExample.Recording.Frames.Slice(0, frames), Labels = [] };
                AssertSame(expected, Read(file[..length]) with { Labels = [] });
            }
        }
    }

    [Fact]
    public void ChunkDamaged_OnlyItsFramesLost()
    {
        var flushes = new List<long>();
        var file = XdfExample.Write(flushed: flushes.Add);
        file[flushes[0]] = 0xEE;

        Assert.Equal([4, .. Enumerable.Range(10, 10)], LostFrames(Read(file)));
        Assert.Contains($"byte {flushes[0]}: the file is damaged", Assert.Single(Warnings));
    }

    [Fact]
    public void Mended_OpensWithoutAWarning()
    {
        var flushes = new List<long>();
        var path = Write(XdfExample.Write(flushed: flushes.Add)[..((int)flushes[1] + 40)]);

        XdfFile.Mend(path);

        Assert.Equal(20, ReadPath(path).Frames.Count);
        Assert.Contains("<sample_count>20<", File.ReadAllText(path));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void SeveralGloves_OneMustBeChosen()
    {
        var file = XdfExample.Write(secondGlove: "right-1");

        Assert.Contains("(left-1, right-1); choose one with --stream", Refusal(file));
        AssertSame(XdfExample.Recording with { Labels = [] }, Read(file, new ReadOptions { Stream = "right-1" }));
    }

    [Fact]
    public void GloveRestarts_ItsRunsFollowOneAnother()
    {
        using var file = new MemoryStream();
        var writer = new XdfWriter(file, new XdfSession());
        for (var run = 0; run < 2; run++)
        {
            var track = writer.AddTrack("left-1", XdfExample.Recording.Format);
            track.Add(XdfExample.Recording.Frames[0]);
            writer.AddTake(track, new LabelledInterval("wave", 7, 7));
        }

        writer.Finish();
        var recording = Read(file.ToArray());

        Assert.Equal([7, 9], recording.Frames.TimesSeconds.ToArray());
        Assert.Equal([7, 9], recording.Labels.Select(label => label.StartSeconds));
    }

    [Fact]
    public void StreamOfAnotherProgram_ReadByItsLabelsAndUnits()
    {
        var chunks = new ChunkBuffer();
        chunks.AddBytes(ChunkBuffer.Magic);
        chunks.AddXml(ChunkTag.StreamHeader, 9, XElement.Parse("""
            <info><name>Band</name><channel_count>2</channel_count><nominal_srate>100</nominal_srate>
            <channel_format>int16</channel_format><desc><channels><channel><label>Battery</label></channel>
            <channel><label>AccZ</label><unit>mg</unit></channel></channels></desc></info>
            """));
        chunks.AddSamples(9, 3, [8, .. BitConverter.GetBytes(500.0), 1, 0, 0xE8, 3, 0, 1, 0, 0xF4, 1, 0, 1, 0, 0, 0]);

        var recording = Read(chunks.Written.ToArray());

        Assert.Equal(("az_1", 100), (recording.Format.Layout.Channels.Single().Name, recording.Format.RateHertz));
        Assert.Equal((500.01, 0.5f), (recording.Frames[1].TimeSeconds, recording.Frames[1].Values[0]));
    }
}
