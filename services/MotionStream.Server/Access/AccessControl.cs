using System.Net;
using Microsoft.AspNetCore.Authorization;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Access;

/// <summary>
/// Stands before every route. A route needs the full token unless it says otherwise, with <c>AllowAnonymous</c> or
/// <see cref="AllowReadToken"/>; and no other site may act through the user's browser, whether or not there is a token.
/// </summary>
internal static class AccessControl
{
    private const string ContentSecurityPolicy =
        "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
        + "frame-ancestors 'none'";

    public static void UseAccessControl(this WebApplication application)
    {
        var settings = application.Services.GetRequiredService<ServiceSettings>();
        application.Use((context, next) =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "no-store";
            headers["Referrer-Policy"] = "same-origin";
            return (CheckBrowser(context.Request, settings) ?? CheckToken(context, settings))?.ExecuteAsync(context)
                ?? next(context);
        });
    }

    /// <summary>Marks a route that changes nothing and shows no recording, so that a dashboard may read it.</summary>
    public static TBuilder AllowReadToken<TBuilder>(this TBuilder route)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new ReadTokenSuffices());

    private static IResult? CheckBrowser(HttpRequest request, ServiceSettings settings)
    {
        // A site can point its own name at 127.0.0.1. With a token it gains nothing by that, since the cookie is not its own.
        if (settings.Token is null && !IsLocal(request.Host.Host) && !IsAllowed(request.Host.Host, settings))
        {
            return Forbidden("This host name is not one of the service's; add it to --allowed-hosts.");
        }

        var origin = request.Headers.Origin.ToString();
        var isOwnOrigin = Uri.TryCreate(origin, UriKind.Absolute, out var url)
            && (url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                || (url.IsDefaultPort && IsAllowed(url.Host, settings)));
        var isFollowedLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Mode"] == "navigate";
        var isFromElsewhere = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !isFollowedLink;
        return (origin.Length > 0 && !isOwnOrigin) || isFromElsewhere
            ? Forbidden("Requests from other sites are refused.")
            : null;
    }

    private static IResult? CheckToken(HttpContext context, ServiceSettings settings)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        switch (Tokens.RoleOf(context.Request, settings))
        {
            case Role.Full:
            case var _ when metadata?.GetMetadata<IAllowAnonymous>() is not null:
            case Role.Read when metadata?.GetMetadata<ReadTokenSuffices>() is not null:
                return null;
            case Role.Read:
                return Forbidden("The read token only shows metrics, gloves and events.");
            default:
                context.Response.Headers.WWWAuthenticate = "Bearer";
                return Results.Problem(
                    "Send the token as 'Authorization: Bearer TOKEN'.", statusCode: StatusCodes.Status401Unauthorized);
        }
    }

    private static bool IsLocal(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsAllowed(string host, ServiceSettings settings) =>
        settings.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase);

    private static IResult Forbidden(string detail) => Results.Problem(detail, statusCode: StatusCodes.Status403Forbidden);

    private sealed class ReadTokenSuffices;
}
