using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Diagnostics;
using MotionStream.Signals;

namespace MotionStream.Server.Api;

/// <summary>What all routes share: JSON conventions, problem details for every error, and the OpenAPI description.</summary>
internal static class ApiHosting
{
    public const string Prefix = "/api/v1";

    public static void AddApi(this IServiceCollection services)
    {
        services.AddRouting();
        services.AddProblemDetails();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options =>
        {
            var json = options.SerializerOptions;
            json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
            json.NumberHandling = JsonNumberHandling.Strict;
            json.RespectNullableAnnotations = true;
        });
        services.AddOpenApi(options => options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "MotionStream";
            document.Servers?.Clear();
            return Task.CompletedTask;
        }));
    }

    /// <summary>A route reports bad input by throwing <see cref="InvalidInputException"/>, which becomes a 400.</summary>
    public static void UseApi(this WebApplication application)
    {
        application.UseExceptionHandler(new ExceptionHandlerOptions
        {
            ExceptionHandler = context => Describe(context.Features.Get<IExceptionHandlerFeature>()?.Error).ExecuteAsync(context),
            SuppressDiagnosticsCallback = context => context.Exception is InvalidInputException or BadHttpRequestException,
        });
        application.UseStatusCodePages();
    }

    public static RouteGroupBuilder MapApi(this WebApplication application)
    {
        application.MapOpenApi("/api/{documentName}/openapi.json");
        return application.MapGroup(Prefix);
    }

    private static IResult Describe(Exception? error) => error switch
    {
        InvalidInputException => Results.Problem(error.Message, statusCode: StatusCodes.Status400BadRequest),
        BadHttpRequestException { InnerException: JsonException json } =>
            Results.Problem(
                $"The body is not the JSON that this route takes, at {json.Path}.", statusCode: StatusCodes.Status400BadRequest),
        BadHttpRequestException bad => Results.Problem(bad.Message, statusCode: bad.StatusCode),
        _ => Results.Problem("The service failed; its log has the cause."),
    };
}
