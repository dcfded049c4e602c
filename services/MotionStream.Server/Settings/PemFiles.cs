using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MotionStream.Signals;

namespace MotionStream.Server.Settings;

internal static class PemFiles
{
    /// <summary>The certificates in a file, the first with its private key.</summary>
    /// <param name="keyPath">Null when the key is in the same file.</param>
    public static X509Certificate2Collection LoadChain(string path, string? keyPath) => Read(path, "with its private key", () =>
    {
        using var leaf = X509Certificate2.CreateFromPemFile(path, keyPath);
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(path);

        // Windows cannot use a key for TLS until it has been through PKCS #12.
        chain[0] = X509CertificateLoader.LoadPkcs12(leaf.Export(X509ContentType.Pkcs12), password: null);
        return chain;
    });

    /// <summary>Only a root can end a chain of trust, so an intermediate authority would have every node refused.</summary>
    public static X509Certificate2 LoadAuthority(string path)
    {
        var authority = Read(path, "of an authority", () => X509Certificate2.CreateFromPem(File.ReadAllText(path)));
        return authority.SubjectName.RawData.SequenceEqual(authority.IssuerName.RawData)
            ? authority
            : throw new InvalidInputException($"{path}: the authority must be self-signed, but was issued by {authority.Issuer}");
    }

    private static T Read<T>(string path, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"{path}: not a PEM certificate {what}: {error.Message}", error);
        }
    }
}
