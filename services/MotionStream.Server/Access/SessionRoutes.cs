using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Api;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Access;

/// <summary>Signing the console in and out.</summary>
internal static class SessionRoutes
{
    public static void MapSession(this RouteGroupBuilder api)
    {
        var session = api.MapGroup("/session").WithTags("Session").AllowAnonymous();
        session.MapGet("", Current).WithSummary("What the caller may do.");
        session.MapPost("", SignIn).WithSummary("Exchanges a token for a cookie.");
        session.MapDelete("", SignOut).WithSummary("Removes the cookie.");
    }

    private static Results<Ok<Session>, ProblemHttpResult> SignIn(
        Credentials credentials, HttpContext context, ServiceSettings settings)
    {
        var role = Tokens.RoleOf(credentials.Token, settings);
        if (role == Role.None)
        {
            return TypedResults.Problem("That is not the service's token.", statusCode: StatusCodes.Status401Unauthorized);
        }

        var cookie = new CookieOptions
        {
            Path = ApiHosting.Prefix,
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,
            Secure = context.Request.IsHttps,
        };
        context.Response.Cookies.Append(Tokens.CookieName, credentials.Token ?? "", cookie);
        return TypedResults.Ok(new Session(role, settings.Token is not null));
    }

    private static Session Current(HttpRequest request, ServiceSettings settings) =>
        new(Tokens.RoleOf(request, settings), settings.Token is not null);

    private static NoContent SignOut(HttpResponse response)
    {
        response.Cookies.Delete(Tokens.CookieName, new CookieOptions { Path = ApiHosting.Prefix });
        return TypedResults.NoContent();
    }

    internal sealed record Credentials(string? Token);

    internal sealed record Session(Role Role, bool NeedsToken);
}
