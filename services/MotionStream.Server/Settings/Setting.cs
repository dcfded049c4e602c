namespace MotionStream.Server.Settings;

/// <summary>One setting of the service, which has the same name as a flag, in the settings file and in the environment.</summary>
/// <param name="IsSecret">It has no flag, because a command line can be read by every user of the machine.</param>
public sealed record Setting(string Name, string ValueName, string Description, bool IsSecret = false)
{
    public static IReadOnlyList<Setting> All { get; } =
    [
        new("model", "FILE", "The movement model for gloves that have none of their own."),
        new("udp", "HOST:PORT", "Where gloves send. Default 0.0.0.0:8080."),
        new("http", "HOST:PORT", "The console, API and metrics. Default 127.0.0.1:5080; any address but loopback needs a token."),
        new("data", "DIR", "Recordings, models and the catalogue. Default ./motionstream-data."),
        new("max-gloves", "N", "Further gloves are refused. Default 1024."),
        new("retire-seconds", "S", "The silence after which a glove is forgotten. Default 60."),
        new("budget-ms", "MS", "Under lasting overload, frames that would take longer are shed. Default 20."),
        new("text-rate", "HZ", "The rate of gloves that send text. Default 212."),
        new("text-addresses", "LIST", "With a lab key, the addresses or networks (10.0.0.0/24) whose text is accepted."),
        new("allowed-hosts", "LIST", "Names, besides localhost, under which browsers may reach a service that has no token."),
        new("certificate", "FILE", "A PEM certificate; with it the service speaks HTTPS."),
        new("certificate-key", "FILE", "The certificate's private key, if it is in a file of its own."),
        new("osc", "HOST:PORT", "Also send events there, as OSC over UDP."),
        new("otlp", "URL", "Export metrics, traces and logs to this OTLP/HTTP collector."),
        new("node", "HOST:PORT", "This node's address for the other nodes of a cluster."),
        new("seeds", "LIST", "The node addresses that form the cluster; in the same order on every node."),
        new(
            "cluster-certificate", "FILE",
            "A PEM certificate with its key, for mutual TLS between nodes. Needed beyond loopback."),
        new("cluster-authority", "FILE", "The self-signed PEM authority of the nodes' certificates, unless they all share one."),
        new("cluster-patience", "S", "How long a node may be unheard before it is suspected. Default 2.5."),
        new("key", "TEXT", "The lab key that gloves tag their datagrams with.", IsSecret: true),
        new("token", "TEXT", "The token for everything over HTTP.", IsSecret: true),
        new("read-token", "TEXT", "The token for metrics, gloves and events only.", IsSecret: true),
    ];

    public string EnvironmentVariable => $"MOTIONSTREAM_{Name.ToUpperInvariant().Replace('-', '_')}";
}
