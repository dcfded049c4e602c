using System.CommandLine;
using System.Text.RegularExpressions;
using MotionStream.Cli.Terminal;
using MotionStream.Simulation.Faults;

namespace MotionStream.Cli.Sending;

/// <summary>Gives a command a flag for each fault.</summary>
internal sealed partial class FaultFlags
{
    private const double DaySeconds = 86_400;

    private static readonly FaultPlan Defaults = new();

    private readonly Option<double> _loss = Number("--loss", "P", 0, 1, "The fraction of datagrams that are lost.");
    private readonly Option<double> _burst = Number("--burst", "N", 1, 10_000, "Lose them in runs of this mean length.");
    private readonly Option<double> _outage = Number("--outage", "S", 0, DaySeconds, "Lose everything for this many seconds.");
    private readonly Option<double> _outageEvery =
        Number("--outage-every", "S", 0.1, DaySeconds, $"How often; {Defaults.OutageEverySeconds} s unless given.");

    private readonly Option<double> _reorder =
        Number("--reorder", "P", 0, 1, "The fraction that fall up to three places behind.");
    private readonly Option<double> _duplicate = Number("--duplicate", "P", 0, 1, "The fraction that arrive twice.");
    private readonly Option<double> _corrupt = Number("--corrupt", "P", 0, 1, "The fraction in which a bit is flipped.");
    private readonly Option<double> _jitter = Number("--jitter", "S", 0, 10, "Delay each datagram by up to this many seconds.");
    private readonly Option<double> _bunch =
        Number("--bunch", "S", 0, 10, "Hold datagrams, and let them go together this often.");
    private readonly Option<double> _drift =
        Number("--drift", "PPM", -100_000, 100_000, "How much too fast the glove's clock runs.");
    private readonly Option<bool> _wrap = new("--wrap") { Description = "Start the counters a second short of their wrap." };
    private readonly Option<double> _reboot = Number("--reboot-every", "S", 2, DaySeconds, "Reboot the glove this often.");
    private readonly Option<double> _move = Number("--new-address-every", "S", 0.1, DaySeconds, "Change source port this often.");

    private readonly Option<SensorFault[]>[] _sensors =
    [
        Sensor("--drop-sensor", SensorFaultKind.Vanish, "A sensor that vanishes: 7, or 7@2-5 from second 2 to 5. Repeatable."),
        Sensor("--freeze-sensor", SensorFaultKind.Freeze, "A sensor that repeats one sample."),
        Sensor("--saturate-sensor", SensorFaultKind.Saturate, "A sensor stuck at the top of its range."),
        Sensor("--spike-sensor", SensorFaultKind.Spike, "A sensor with single wild samples."),
    ];

    private readonly Option<bool> _curable = new("--curable")
    {
        Description = "A faulty sensor heals when the service restarts it.",
    };

    public IEnumerable<Option> Options =>
    [
        _loss, _burst, _outage, _outageEvery, _reorder, _duplicate, _corrupt, _jitter, _bunch, _drift, _wrap, _reboot, _move,
        .. _sensors, _curable,
    ];

    public FaultPlan Plan(ParseResult parsed, int seed) => new()
    {
        Seed = seed,
        Loss = parsed.GetValue(_loss),
        BurstDatagrams = parsed.GetValue(_burst) is > 0 and var burst ? burst : Defaults.BurstDatagrams,
        OutageSeconds = parsed.GetValue(_outage),
        OutageEverySeconds = parsed.GetValue(_outageEvery) is > 0 and var period ? period : Defaults.OutageEverySeconds,
        Reorder = parsed.GetValue(_reorder),
        Duplicate = parsed.GetValue(_duplicate),
        Corrupt = parsed.GetValue(_corrupt),
        JitterSeconds = parsed.GetValue(_jitter),
        BunchSeconds = parsed.GetValue(_bunch),
        DriftPartsPerMillion = parsed.GetValue(_drift),
        WrapCounters = parsed.GetValue(_wrap),
        RebootEverySeconds = parsed.GetValue(_reboot),
        NewAddressEverySeconds = parsed.GetValue(_move),
        Sensors =
        [
            .. _sensors.SelectMany(option => parsed.GetValue(option) ?? [])
                .Select(fault => fault with { IsCurable = parsed.GetValue(_curable) }),
        ],
    };

    private static Option<double> Number(string name, string unit, double minimum, double maximum, string description) =>
        new Option<double>(name) { Description = description, HelpName = unit }.Within(minimum, maximum);

    private static Option<SensorFault[]> Sensor(string name, SensorFaultKind kind, string description) => new(name)
    {
        Description = description,
        HelpName = "NAME",
        CustomParser = result => [.. result.Tokens.Select(token => ParseSensor(token.Value, kind))],
    };

    private static SensorFault ParseSensor(string text, SensorFaultKind kind) =>
        TimedSensor().Match(text) is { Success: true, Groups: var parts }
            ? new SensorFault(parts["name"].Value, kind)
            {
                FromSeconds = double.Parse(parts["from"].Value, null),
                UntilSeconds = parts["until"].Success ? double.Parse(parts["until"].Value, null) : double.PositiveInfinity,
            }
            : new SensorFault(text, kind);

    [GeneratedRegex(@"^(?<name>.+)@(?<from>[0-9]+(\.[0-9]+)?)(-(?<until>[0-9]+(\.[0-9]+)?)?)?$")]
    private static partial Regex TimedSensor();
}
