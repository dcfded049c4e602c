using MotionStream.Server.Catalogue;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Signals;

namespace MotionStream.Server.Tests.Catalogue;

public sealed class MigrationTests : IDisposable
{
    private readonly TemporaryFolder _data = new();

    /// <summary>Starts from a catalogue as version 1 wrote it, with made-up rows.</summary>
    public MigrationTests() =>
        File.Copy(Repository.PathOf("tests/MotionStream.Server.Tests/Catalogue/Samples/catalogue-1.db"), Database);

    private string Database => _data.PathOf("catalogue.db");

    [Fact]
    public async Task CatalogueOfVersion1_Served()
    {
        await using var service = await TestService.Start(settings => settings with { DataFolder = _data.Root });

        var recording = Assert.Single(await service.List(RecordingApi.Recordings));

        Assert.Equal(("P07", "finished", 10), (recording.Text("person"), recording.Text("state"), recording.Number("seconds")));
        Assert.Equal("wave", Assert.Single(service.Get<TakeStore>().List()).Label);
        Assert.Equal(87, Assert.Single(await service.List("/api/v1/people/P07/scores")).Number("bestScore"));
    }

    [Fact]
    public void LaterStep_TakenOnceAndThenRefusedByThisRelease()
    {
        string[] later = [.. Migrations.All, "ALTER TABLE people ADD COLUMN hand TEXT DEFAULT 'left'"];
        new CatalogueDatabase(Database, later).Dispose();
        using (var database = new CatalogueDatabase(Database, later))
        {
            Assert.Equal(["left"], database.Query($"SELECT hand FROM people", row => row.GetString(0)));
        }

        Assert.Contains(
            "newer MotionStream",
            Assert.Throws<InvalidInputException>(() => new CatalogueDatabase(Database, Migrations.All)).Message);
    }

    [Fact]
    public void StepFails_CatalogueLeftAsItWas()
    {
        Assert.Throws<InvalidInputException>(
            () => new CatalogueDatabase(Database, [.. Migrations.All, "DELETE FROM events", "NOT SQL"]));

        using var database = new CatalogueDatabase(Database, Migrations.All);
        Assert.Equal(1, database.Number($"SELECT count(*) FROM events"));
    }

    [Fact]
    public async Task NotADatabase_ServiceRefusesToStart()
    {
        await File.WriteAllTextAsync(Database, new string('x', 5000));

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.Start(settings => settings with { DataFolder = _data.Root }));

        Assert.StartsWith($"{Database}: the catalogue cannot be opened", refusal.Message);
    }

    public void Dispose() => _data.Dispose();
}
