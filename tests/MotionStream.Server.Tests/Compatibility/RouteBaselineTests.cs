using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Server.Tests.Compatibility;

public sealed partial class RouteBaselineTests
{
    private const string ReadToken = "a-token-for-reading";

    [Fact]
    public async Task Routes_AreKept_AndNeedNoStrongerToken()
    {
        await using var service =
            await TestService.Start(settings => settings with { Token = "a-token-for-everything", ReadToken = ReadToken });
        var lines = new List<string>();
        foreach (var endpoint in service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>())
        {
            foreach (var method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"])
            {
                var path = "/" + Parameter().Replace(endpoint.RoutePattern.RawText!, "{}").Trim('/');
                var access = await Admits(service, method, path, null) ? ": open"
                    : await Admits(service, method, path, ReadToken) ? ": takes the read token"
                    : "";
                lines.Add($"{method} {path}{access}");
            }
        }

        new Baseline("routes").AssertKeptBy(lines);
    }

    [Fact]
    public async Task ParametersAndFields_AreKept()
    {
        await using var service = await TestService.Start();
        var document = await service.Json("/api/v1/openapi.json");

        new Baseline("http-json").AssertKeptBy(
            from path in document.GetProperty("paths").EnumerateObject()
            from operation in path.Value.EnumerateObject()
            from line in Describe($"{operation.Name.ToUpperInvariant()} {path.Name}", operation.Value, document)
            select line);
    }

    [Fact]
    public async Task AnalysersAndTheirOptions_AreKept()
    {
        await using var service = await TestService.Start();

        new Baseline("analyser-options").AssertKeptBy(
            from analyser in (await service.Json("/api/v1/analysers")).EnumerateArray()
            from option in JsonShape.Each(analyser, "options")
            from field in "type required unit minimum maximum choices format".Split(' ')
            from value in JsonShape.Each(option, field)
            where value.ValueKind != JsonValueKind.Null
            select $"{analyser.Text("name")} {option.Text("name")}: {field} {value.GetRawText()}");
    }

    private static IEnumerable<string> Describe(string route, JsonElement operation, JsonElement document)
    {
        var query = JsonShape.Each(operation, "parameters").Where(parameter => parameter.Text("in") == "query").ToList();
        var required = query.Where(parameter => parameter.TryGetProperty("required", out var flag) && flag.GetBoolean());
        return
        [
            $"{route}: requires [{string.Join(", ", required.Select(NameOf).Order())}]",
            .. query.SelectMany(parameter =>
                JsonShape.OfSchema($"{route} ?{NameOf(parameter)}", parameter.GetProperty("schema"), document, isRequest: true)),
            .. JsonShape.Each(operation, "requestBody").SelectMany(body => Fields($"{route} body", body, isRequest: true)),
            .. operation.GetProperty("responses").EnumerateObject().SelectMany(response =>
                Fields($"{route} {response.Name}", response.Value, isRequest: false).Append($"{route} {response.Name}")),
        ];

        // The service reads the names of a query in any case.
        static string NameOf(JsonElement parameter) => JsonNamingPolicy.CamelCase.ConvertName(parameter.Text("name")!);

        IEnumerable<string> Fields(string subject, JsonElement message, bool isRequest) =>
            from content in JsonShape.Each(message, "content")
            from json in JsonShape.Each(content, "application/json")
            from line in JsonShape.OfSchema(subject, json.GetProperty("schema"), document, isRequest)
            select line;
    }

    private static async Task<bool> Admits(TestService service, string method, string path, string? token)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path.Replace("{}", "1"));
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        using var response = await service.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode is not (HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden);
    }

    [GeneratedRegex("{[^}]*}")]
    private static partial Regex Parameter();
}
