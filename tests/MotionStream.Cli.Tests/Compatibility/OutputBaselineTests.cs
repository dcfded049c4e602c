using System.Net;
using MotionStream.Cli.Bench;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Cli.Tests.Compatibility;

/// <summary>The fields of <c>--json</c>. Those of <c>demo</c> are held by its own test, which takes seconds to run.</summary>
public sealed class OutputBaselineTests : IDisposable
{
    // A word in capitals is a stored input, one in braces a released model, and one after @ a file of this test.
    private static readonly string[] Commands =
    [
        "simulate --out @lab --people 1 --takes 2 --seconds 1 --movement tilt_left --movement bend_index",
        "train WRIST --quick --out @model.json",
        "train WRIST --method classic --out @classic.json",
        "match HAND --model {movements}",
        "match WRIST --model {classic}",
        "classify HAND --model {movements}",
        "evaluate HAND @lab/takes --model {movements}",
        "export --model {movements} --out @model.c",
        "inspect HAND",
        "convert WRIST @wrist.xdf",
        "analyze gait FEET",
        "analyze gait FEET FEET",
        "analyze power FEET --mass 70 --height 1.75",
        "analyze onset HEAD",
        "analyze orientation HEAD",
        "analyze noise HEAD",
        "analyze activity LEGS --model {activity}",
        "analyze activity LEGS --model {activity} --controller",
        "analyze shank LEGS --model {shank}",
        "fit onset HEAD --window 2 --out @onset.json",
        "fit activity LEGS --quick --out @activity.json",
        "fit shank LEGS --quick --out @shank.json",
    ];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task CommandsOnFiles_KeepTheirFields()
    {
        var fields = JsonShape.Of("bench", typeof(BenchResult)).ToList();
        foreach (var command in Commands)
        {
            fields.AddRange(await FieldsOf(command));
        }

        new Baseline("command-json").AssertKeptBy(fields);
    }

    [Fact]
    public async Task NodeAndSenders_KeepTheirFieldsAndMetrics()
    {
        var node = FreePorts.Next().ToString();
        await using var service = await ServiceProcess.Start(_folder.PathOf("data"), "--node", node, "--seeds", node);
        await Eventually.Get(() => service.Http.GetAsync("/readyz"), answer => answer.StatusCode == HttpStatusCode.OK);

        // A node adds a few metrics, and its name as a label to all. They are read before any glove adds series of its own.
        new Baseline("cluster-metrics").AssertKeptBy(MetricShape.Of(await service.Http.GetStringAsync("/metrics")));
        new Baseline("sender-json").AssertKeptBy(
        [
            .. await FieldsOf("replay WRIST --speed 50", "--to", service.Udp),
            .. await FieldsOf("simulate --seconds 4 --speed 20 --seed 1 --movement tilt_left", "--to", service.Udp),
        ]);
    }

    private async Task<IEnumerable<string>> FieldsOf(string command, params string[] more)
    {
        var words = command.Split(' ');
        var name = string.Join(' ', words.TakeWhile(word => word.All(char.IsLower)));
        var variant = words.Contains("classic") || words.Contains("{classic}") ? " classic" : "";
        var lines = await CommandLine.Json([.. words.Select(Expand), .. more]);
        return lines.SelectMany(line => JsonShape.Of(name + variant, line));
    }

    private string Expand(string word) => word switch
    {
        ['@', .. var file] => _folder.PathOf(file),
        ['{', .. var model, '}'] => ReleasedSamples.PathOf($"1.0.0/models/{model}.json"),
        _ when word.All(char.IsUpper) => ReleasedSamples.Input(word.ToLowerInvariant()),
        _ => word,
    };
}
