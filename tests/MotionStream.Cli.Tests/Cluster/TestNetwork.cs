namespace MotionStream.Cli.Tests.Cluster;

/// <summary>Hosts in network namespaces of their own, on a bridge that has no way out. Host 0 holds the bridge.</summary>
internal sealed class TestNetwork : IAsyncDisposable
{
    private readonly string _prefix = $"motionstream-{Environment.ProcessId}-";
    private readonly List<string> _namespaces = [];

    public static string AddressOf(int host) => $"10.201.0.{host + 1}";

    public async Task Create(int hosts)
    {
        Array.ForEach(["ip", "nft", "curl"], program => ExternalProgram.Require(program));
        for (var host = 0; host < hosts; host++)
        {
            Assert.SkipUnless(
                (await ExternalProgram.Run("ip", "netns", "add", _prefix + host)).ExitCode == 0,
                "Making a network namespace needs root.");
            _namespaces.Add(_prefix + host);
            await Must(host, "ip link set lo up");
            await Must(
                0, host == 0
                    ? "ip link add lan type bridge"
                    : $"ip link add port{host} master lan up type veth peer name lan netns {_prefix}{host}");
            await Must(host, $"ip address add {AddressOf(host)}/24 dev lan");
            await Must(host, "ip link set lan up");
        }
    }

    /// <summary>The words that run a program on a host.</summary>
    public string[] On(int host) => ["ip", "netns", "exec", _prefix + host];

    public Task<ProgramResult> Run(int host, params string[] words) => ExternalProgram.Run("ip", [.. On(host)[1..], .. words]);

    /// <summary>Drops all TCP between a host and some others, while gloves still reach it.</summary>
    public async Task Cut(int host, int[] from)
    {
        // In one command, so that all the links fail at the same moment.
        var others = $"{{ {string.Join(", ", from.Select(AddressOf))} }}";
        await Must(
            host,
            "nft add table inet cut ; "
            + "add chain inet cut in { type filter hook input priority 0 ; } ; "
            + "add chain inet cut out { type filter hook output priority 0 ; } ; "
            + $"add rule inet cut in ip saddr {others} ip protocol tcp drop ; "
            + $"add rule inet cut out ip daddr {others} ip protocol tcp drop");
    }

    public Task Mend(int host) => Must(host, "nft delete table inet cut");

    public async ValueTask DisposeAsync()
    {
        foreach (var name in _namespaces)
        {
            await ExternalProgram.Run("ip", "netns", "delete", name);
        }
    }

    private async Task Must(int host, string command)
    {
        var result = await Run(host, command.Split(' '));
        Assert.True(result.ExitCode == 0, $"{command}: {result.Errors}");
    }
}
