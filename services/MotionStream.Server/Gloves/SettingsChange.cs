using System.Text.Json;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace MotionStream.Server.Gloves;

/// <summary>The body of a request to change a glove's settings, which tells a field that is null from one left out.</summary>
internal sealed class SettingsChange(GloveSettings given, IReadOnlySet<string> fields)
{
    /// <summary>ASP.NET Core calls this for a route's parameter of this type.</summary>
    public static async ValueTask<SettingsChange?> BindAsync(HttpContext context)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new BadHttpRequestException("The body must be JSON.", StatusCodes.Status415UnsupportedMediaType);
        }

        try
        {
            var options = context.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions;
            var body = await context.Request.ReadFromJsonAsync<JsonElement>(context.RequestAborted);
            return new SettingsChange(
                body.Deserialize<GloveSettings>(options) ?? throw new JsonException(null, "$", null, null),
                body.EnumerateObject().Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase));
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException(error.Message, error);
        }
    }

    /// <summary>A program that was written for the first release cannot name the later fields, and must not reset them.</summary>
    public GloveSettings Replace(GloveSettings current) =>
        Patch(new GloveSettings { Side = current.Side, Exercise = current.Exercise, Refit = current.Refit });

    public GloveSettings Patch(GloveSettings current) => new()
    {
        Name = Source(nameof(current.Name), current).Name,
        Person = Source(nameof(current.Person), current).Person,
        Model = Source(nameof(current.Model), current).Model,
        SwitchOffUnusedSensors = Source(nameof(current.SwitchOffUnusedSensors), current).SwitchOffUnusedSensors,
        Analysers = Source(nameof(current.Analysers), current).Analysers,
        Side = Source(nameof(current.Side), current).Side,
        Exercise = Source(nameof(current.Exercise), current).Exercise,
        Refit = Source(nameof(current.Refit), current).Refit,
    };

    private GloveSettings Source(string field, GloveSettings current) => fields.Contains(field) ? given : current;
}
