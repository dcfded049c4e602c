using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MotionStream.Server.Settings;
using MotionStream.Signals;

namespace MotionStream.Server.Tests.Settings;

public sealed class SettingsTests
{
    [Fact]
    public void FlagsOverrideTheEnvironmentWhichOverridesTheFile()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(
            folder.PathOf("lab.json"),
            """{ "udp": "127.0.0.1:1", "http": "127.0.0.1:1", "max-gloves": 7, /* two */ "text-addresses": ["127.0.0.2", "127.1.0.0/16"] }""");
        var environment =
            new Dictionary<string, string> { ["MOTIONSTREAM_UDP"] = "127.0.0.1:2", ["MOTIONSTREAM_HTTP"] = "[::1]:2" };

        var settings = ServiceSettings.From(
            new SettingValues().AddFile(folder.PathOf("lab.json")).AddEnvironment(environment.GetValueOrDefault)
                .AddFlag("udp", "localhost:3"));

        Assert.Equal(
            ("127.0.0.1:3", "[::1]:2", 7),
            (settings.Pipeline.Udp.ToString(), settings.Http.ToString(), settings.Pipeline.MaximumGloves));
        Assert.Equal(["127.0.0.2/32", "127.1.0.0/16"], settings.Pipeline.TextNetworks.Select(network => network.ToString()));
    }

    [Fact]
    public void Defaults_AreThoseDocumented()
    {
        var settings = ServiceSettings.From(new SettingValues());

        Assert.Equal(("0.0.0.0:8080", "127.0.0.1:5080"), (settings.Pipeline.Udp.ToString(), settings.Http.ToString()));
    }

    [Fact]
    public void IntermediateAuthority_IsRefusedWithItsIssuer()
    {
        using var folder = new TemporaryFolder();
        using var key = ECDsa.Create();
        var now = DateTimeOffset.UtcNow;
        using var intermediate = new CertificateRequest("CN=department", key, HashAlgorithmName.SHA256)
            .Create(new("CN=institute"), X509SignatureGenerator.CreateForECDsa(key), now, now.AddDays(1), [1]);
        File.WriteAllText(folder.PathOf("authority.pem"), intermediate.ExportCertificatePem());

        var error = Assert.Throws<InvalidInputException>(() => PemFiles.LoadAuthority(folder.PathOf("authority.pem")));

        Assert.EndsWith("must be self-signed, but was issued by CN=institute", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{ "udpp": 1 }""", "there is no setting 'udpp'")]
    [InlineData("""{ "udp": "8080" }""", "udp: '8080' is not HOST:PORT")]
    [InlineData("""{ "max-gloves": 0 }""", "max-gloves: '0' is not a number from 1 to 16384")]
    [InlineData("""{ "key": "short" }""", "key: a lab key has 16 to 64 bytes")]
    [InlineData("""{ "token": "short" }""", "token: a token has at least 16")]
    [InlineData("""{ "key": "sixteen letters!", "retire-seconds": 5 }""", "retire-seconds: '5' is not a number from 15")]
    [InlineData("{\n\"udp\" }", "line 2: not valid JSON")]
    [InlineData("[]", "one JSON object")]
    public void WrongSetting_NamesTheFileAndTheCause(string json, string expected)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("lab.json"), json);

        var error = Assert.Throws<InvalidInputException>(
            () => ServiceSettings.From(new SettingValues().AddFile(folder.PathOf("lab.json"))));

        Assert.StartsWith(folder.PathOf("lab.json"), error.Message, StringComparison.Ordinal);
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }
}
