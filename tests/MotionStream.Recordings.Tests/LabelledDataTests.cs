using MotionStream.Signals;

namespace MotionStream.Recordings.Tests;

public sealed class LabelledDataTests : FileTest
{
    [Fact]
    public void FolderOfTakes_InNaturalOrderWithoutStrays()
    {
        string[] names = ["wave/10.csv", "wave/2.csv", "bend/1.CSV", "bend/.1.csv", "bend/README.txt", ".git/1.csv", "day.csv"];
        foreach (var name in names)
        {
            Write(Swing.Csv(), name);
        }

        var data = LabelledData.Load([Folder.Root]);

        Assert.Equal(
            [("bend", "1.CSV"), ("wave", "2.csv"), ("wave", "10.csv")],
            data.Takes.Select(take => (take.Movement, Path.GetFileName(take.Recording.Name))));
        Assert.Equal("wave", Assert.Single(Assert.Single(data.Recordings).Labels).Label);
    }

    [Fact]
    public void NothingLabelled_Refused() =>
        Assert.Contains(
            "'label' column", Assert.Throws<InvalidInputException>(() => LabelledData.Load([Write(Swing.Csv(""))])).Message);

    [Fact]
    public void UeaFile_TakesWithValuesUntouched()
    {
        var takes =
            LabelledData.Load([Write("#A note\n@problemName Waves\n@data\n1,2,3:4,5,6:up\n-7.5,?:9,8:down\n", "waves.ts")]).Takes;

        Assert.Equal([("up", 3), ("down", 2)], takes.Select(take => (take.Movement, take.Recording.Frames.Count)));
        Assert.Equal([-7.5f, 9f], takes[1].Recording.Frames.ValuesAt(0).ToArray());
        Assert.False(takes[1].Recording.Frames[1].IsComplete);
    }
}
