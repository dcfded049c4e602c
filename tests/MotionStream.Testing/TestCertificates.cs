using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace MotionStream.Testing;

public static class TestCertificates
{
    /// <summary>A certificate with its key. Without an issuer it is self-signed, and can issue others.</summary>
    public static X509Certificate2 Issue(string name, X509Certificate2? issuer = null, bool isExpired = false)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        var now = DateTimeOffset.UtcNow;
        if (issuer is null)
        {
            return request.CreateSelfSigned(now.AddDays(-3), now.AddDays(isExpired ? -1 : 3));
        }

        using var issued = request.Create(issuer, now.AddDays(-2), now.AddDays(isExpired ? -1 : 2), [1]);
        return issued.CopyWithPrivateKey(key);
    }

    public static void Save(this X509Certificate2 certificate, string path)
    {
        using var key = certificate.GetECDsaPrivateKey()!;
        File.WriteAllText(path, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
    }
}
