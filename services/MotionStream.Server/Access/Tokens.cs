using System.Security.Cryptography;
using System.Text;
using MotionStream.Server.Settings;

namespace MotionStream.Server.Access;

internal enum Role
{
    None,
    Read,
    Full,
}

/// <summary>
/// Who is asking. Programs send a bearer token; the console has it in a cookie, because event streams take no headers.
/// </summary>
internal static class Tokens
{
    public const string CookieName = "motionstream-token";

    private const string Scheme = "Bearer ";

    public static Role RoleOf(HttpRequest request, ServiceSettings settings)
    {
        var header = request.Headers.Authorization.ToString();
        var isBearer = header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);
        return RoleOf(isBearer ? header[Scheme.Length..] : request.Cookies[CookieName], settings);
    }

    public static Role RoleOf(string? offered, ServiceSettings settings) =>
        settings.Token is null || Matches(offered, settings.Token) ? Role.Full
        : Matches(offered, settings.ReadToken) ? Role.Read
        : Role.None;

    /// <summary>Digests are compared, so that the time taken tells nothing of the token, not even its length.</summary>
    private static bool Matches(string? offered, string? token) =>
        offered is not null && token is not null && CryptographicOperations.FixedTimeEquals(Digest(offered), Digest(token));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
