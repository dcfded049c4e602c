using Microsoft.AspNetCore.StaticFiles;

namespace MotionStream.Server.WebConsole;

/// <summary>
/// Serves the console's files from the assembly. They hold no data, so the sign-in page can load without a token.
/// </summary>
internal static class ConsoleRoutes
{
    private const string Prefix = "console/";

    public static void MapConsole(this WebApplication application)
    {
        var assembly = typeof(ConsoleRoutes).Assembly;
        var types = new FileExtensionContentTypeProvider().Mappings;

        // Resources are named with the building system's own separator.
        var resources = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

        IResult Serve(string path) => resources.TryGetValue(path, out var name)
            ? Results.Stream(assembly.GetManifestResourceStream(name)!, $"{types[Path.GetExtension(name)]}; charset=utf-8")
            : Results.NotFound();

        var files = application.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        files.MapGet("/", () => Serve("index.html"));
        files.MapGet($"/{Prefix}{{**path}}", (string path = "") => Serve(path));
    }
}
