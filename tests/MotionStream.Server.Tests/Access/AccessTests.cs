using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using MotionStream.Signals;

namespace MotionStream.Server.Tests.Access;

public sealed class AccessTests
{
    private const string Token = "the-full-token-of-this-test";
    private const string ReadToken = "the-read-token-of-this-test";

    [Fact]
    public async Task HttpBeyondLoopbackWithoutAToken_RefusesToStartAndSaysHow()
    {
        var error = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.Start(settings => settings with { Http = new IPEndPoint(IPAddress.Any, 0) }));

        Assert.Contains("MOTIONSTREAM_TOKEN", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/healthz", null, 200)]
    [InlineData("/readyz", null, 200)]
    [InlineData("/metrics", null, 401)]
    [InlineData("/metrics", "a-wrong-token-of-some-length", 401)]
    [InlineData("/metrics", ReadToken, 200)]
    [InlineData("/api/v1/gloves", null, 401)]
    [InlineData("/api/v1/gloves", ReadToken, 200)]
    [InlineData("/api/v1/events/stream", null, 401)]
    [InlineData("/api/v1/openapi.json", Token, 200)]
    public async Task Route_NeedsItsToken(string route, string? token, int status)
    {
        await using var service = await StartWithTokens();

        Assert.Equal(status, await Status(service, HttpMethod.Get, route, ("Authorization", $"Bearer {token}")));
    }

    [Fact]
    public async Task NoRouteThatChangesAnythingOrShowsARecording_TakesLessThanTheFullToken()
    {
        await using var service = await StartWithTokens();
        var routes =
            from endpoint in service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            let path = endpoint.RoutePattern.RawText!
            from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? []
            where path.StartsWith("/api/", StringComparison.Ordinal)
                && !path.StartsWith("/api/v1/session", StringComparison.Ordinal)
            select (Method: method, Path: path, IsOpen: endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null);

        Assert.NotEmpty(routes);
        foreach (var (method, path, isOpen) in routes)
        {
            Assert.False(isOpen, path);
            if (method != "GET" || path.Contains("recordings", StringComparison.Ordinal)
                || path.Contains("people", StringComparison.Ordinal))
            {
                var url = System.Text.RegularExpressions.Regex.Replace(path, "{[^}]*}", "1");
                Assert.True(
                    await Status(service, new HttpMethod(method), url, ("Authorization", $"Bearer {ReadToken}")) == 403,
                    $"{method} {path}");
            }
        }
    }

    [Fact]
    public async Task SigningIn_SetsACookieThatScriptsAndOtherSitesCannotUse()
    {
        await using var service = await StartWithTokens();

        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await service.Http.PostAsJsonAsync("/api/v1/session", new { token = "wrong" })).StatusCode);
        var signedIn = await service.Http.PostAsJsonAsync("/api/v1/session", new { token = Token });

        Assert.Matches("samesite=strict; httponly", signedIn.Headers.GetValues("Set-Cookie").Single());
        Assert.Equal(200, await Status(service, HttpMethod.Get, "/api/v1/gloves"));
        await service.Http.DeleteAsync("/api/v1/session");
        Assert.Equal(401, await Status(service, HttpMethod.Get, "/api/v1/gloves"));
    }

    [Theory]
    [InlineData("Host", "rebound.example", 403)]
    [InlineData("Host", "lab.example", 200)]
    [InlineData("Host", "localhost:5080", 200)]
    [InlineData("Host", "[::1]:5080", 200)]
    [InlineData("Origin", "http://other.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Origin", "https://lab.example", 200)]
    [InlineData("Origin", "http://lab.example:3000", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    public async Task OtherSites_AreRefused(string header, string value, int status)
    {
        await using var service = await TestService.Start(settings => settings with { AllowedHosts = ["lab.example"] });

        Assert.Equal(status, await Status(service, HttpMethod.Get, "/api/v1/gloves", (header, value)));
    }

    [Fact]
    public async Task WithACertificate_ServesHttps()
    {
        using var folder = new TemporaryFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await File.WriteAllTextAsync(
            folder.PathOf("lab.pem"), $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        await using var service =
            await TestService.Start(settings => settings with { CertificatePath = folder.PathOf("lab.pem") });
        using var http = new HttpClient(new HttpClientHandler
        {
            ServerCertificateCustomValidationCallback = (_, offered, _, _) => offered?.Thumbprint == certificate.Thumbprint,
        });

        Assert.Equal("https", service.Http.BaseAddress!.Scheme);
        Assert.Equal("alive\n", await http.GetStringAsync(new Uri(service.Http.BaseAddress, "/healthz")));
    }

    [Theory]
    [InlineData("/api/v1/gloves?limit=0", 400)]
    [InlineData("/api/v1/gloves?limit=many", 400)]
    [InlineData("/api/v1/gloves/nobody", 404)]
    [InlineData("/api/v1/nothing", 404)]
    public async Task Error_IsProblemDetails(string route, int status)
    {
        await using var service = await TestService.Start();

        var response = await service.Http.GetAsync(route);

        Assert.Equal(
            (status, "application/problem+json"), ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType));
    }

    private static Task<TestService> StartWithTokens() =>
        TestService.Start(settings => settings with { Token = Token, ReadToken = ReadToken });

    private static async Task<int> Status(
        TestService service, HttpMethod method, string route, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, route);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await service.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return (int)response.StatusCode;
    }
}
