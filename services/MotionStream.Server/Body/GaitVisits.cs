using System.Text.Json;
using MotionStream.Biomechanics.Gait;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Body;

/// <param name="At">When its first stride was decided.</param>
internal sealed record GaitVisit(DateTimeOffset At, GaitSummary Summary);

/// <param name="Visits">Oldest first.</param>
internal sealed record GaitHistory(IReadOnlyList<GaitVisit> Visits)
{
    public SpreadChange Change => GaitTrend.Of(Visits.Select(visit => visit.Summary));

    public string Description => Change.Describe();
}

/// <summary>A person's stored strides, gathered into visits.</summary>
internal sealed class GaitVisits(CatalogueDatabase database)
{
    // About eight hours of walking on two feet.
    private const int MostStrides = 50_000;

    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    public GaitHistory Of(string person)
    {
        // Parsing waits until the query is over, because the catalogue serves one caller at a time.
        var rows = database.Query(
            $"""
            SELECT at, json FROM events WHERE person = {person} AND kind = 'stride'
            ORDER BY at DESC, id DESC LIMIT {MostStrides}
            """,
            row => (At: row.GetTime(0), Json: row.GetString(1)));
        rows.Reverse();

        var visits = new List<(DateTimeOffset At, List<StrideEvent> Strides)>();
        foreach (var (index, (at, json)) in rows.Index())
        {
            if (index == 0 || at - rows[index - 1].At > LongestPause)
            {
                visits.Add((at, []));
            }

            visits[^1].Strides.Add(Parse(JsonElement.Parse(json)));
        }

        return new GaitHistory(visits.ConvertAll(visit => new GaitVisit(visit.At, GaitSummary.Of(visit.Strides))));
    }

    private static StrideEvent Parse(JsonElement json)
    {
        double Time(string name) => json.GetProperty(name).GetDouble();
        double? Optional(string name) => json.GetProperty(name).ValueKind == JsonValueKind.Number ? Time(name) : null;
        var side =
            Enum.TryParse<Side>(json.GetProperty("side").GetString(), ignoreCase: true, out var known) ? known : (Side?)null;
        var moments = new StrideMoments(Time("heelOff"), Time("toeOff"), Time("midSwing"), Time("heelStrike"), Time("footFlat"));
        return new StrideEvent(json.GetProperty("sensor").GetString()!, side, moments, Time("decided"))
        {
            StrideSeconds = Optional("strideSeconds"),
            StepSeconds = Optional("stepSeconds"),
            SupportSeconds = Optional("supportSeconds"),
            Rhythm = Optional("rhythm"),
        };
    }
}
