using System.Net;
using System.Net.ServerSentEvents;
using System.Text;
using MotionStream.Pipeline.Links;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Tests.Events;

public sealed class EventOutputTests
{
    [Fact]
    public async Task History_KeepsTheLastThousandOldestFirstAndPages()
    {
        await using var service = await TestService.Start();
        Publish(service, "glove", 1200);
        Publish(service, "other", 1);

        var page = await service.Http.GetAsync("/api/v1/events?glove=glove&offset=10&limit=1");

        Assert.Equal(
            Enumerable.Range(200, 1000), (await service.Events("glove")).Select(found => found.GetProperty("start").GetInt32()));
        Assert.Equal("1000", page.Headers.GetValues("X-Total-Count").Single());
        Assert.Equal(
            """[{"glove":"glove","kind":"movement","movement":"wave","score":87,"start":210,"end":210.5,"decided":211}]""",
            await page.Content.ReadAsStringAsync());
        Assert.Empty(await service.Events("unknown"));
    }

    [Fact]
    public async Task Stream_GivesTheSameEventsLiveAndResumesAfterTheLastSeen()
    {
        await using var service = await TestService.Start();
        Publish(service, "glove", 3);
        service.Http.DefaultRequestHeaders.Add("Last-Event-ID", "1");
        await using var stream = await service.Http.GetStreamAsync("/api/v1/events/stream?glove=glove");

        Publish(service, "other", 1);
        Publish(service, "glove", 1);

        var streamed = await SseParser.Create(stream).EnumerateAsync().Take(3).ToListAsync();
        Assert.Equal(["2", "3", "5"], streamed.Select(item => item.EventId));
        Assert.Equal(
            (await service.Events("glove")).Skip(1).Select(found => found.GetRawText()), streamed.Select(item => item.Data));
    }

    [Fact]
    public async Task StreamOfOneGlove_ResumesHoweverBusyTheOthersWere()
    {
        await using var service = await TestService.Start();
        Publish(service, "glove", 2);
        Array.ForEach(["a", "b", "c", "d", "e"], other => Publish(service, other, 1000));
        service.Http.DefaultRequestHeaders.Add("Last-Event-ID", "1");

        await using var stream = await service.Http.GetStreamAsync("/api/v1/events/stream?glove=glove");
        Publish(service, "glove", 1);

        Assert.Equal("2", (await SseParser.Create(stream).EnumerateAsync().FirstAsync()).EventId);
    }

    [Fact]
    public async Task ClientThatDoesNotRead_IsCutOffAndNeverWaitedFor()
    {
        await using var service = await TestService.Start();
        await using var stream = await service.Http.GetStreamAsync("/api/v1/events/stream");

        // Far more than the socket's buffers and the client's queue hold together.
        Publish(service, "glove", 20_000, new string('w', 4000));

        await Assert.ThrowsAnyAsync<IOException>(() => stream.CopyToAsync(Stream.Null).WaitAsync(Eventually.Deadline));
    }

    [Fact]
    public async Task Osc_CarriesTheMovementAsArguments()
    {
        using var patch = TestService.NewSocket();
        await using var service =
            await TestService.Start(settings => settings with { Osc = (IPEndPoint)patch.Client.LocalEndPoint! });
        MotionEvent movement = new OnGloveMovement("wave", 1, 2, 2.5, 87);

        service.Lab.Events.Publish("left", movement);

        var message = (await patch.ReceiveAsync().WaitAsync(Eventually.Deadline)).Buffer;
        byte[] head =
            [.. "/motionstream/movement\0\0,ssiffs\0left\0\0\0\0wave\0\0\0\0"u8, 0, 0, 0, 87, 0x3F, 0x80, 0, 0, 0x40, 0, 0, 0];
        Assert.Equal(head, message[..head.Length]);
        Assert.Equal((0, 0), (message.Length % 4, message[^1]));
        Assert.Equal(EventJson.Serialize("left", movement), Encoding.UTF8.GetString(message[head.Length..]).TrimEnd('\0'));
    }

    private static void Publish(TestService service, string glove, int count, string movement = "wave")
    {
        for (var second = 0; second < count; second++)
        {
            service.Lab.Events.Publish(glove, new OnGloveMovement(movement, second, second + 0.5, second + 1, 87));
        }
    }
}
