namespace MotionStream.Server.Api;

/// <summary>Refusals to throw from anywhere under a route. Each becomes problem details with its status.</summary>
internal static class Problems
{
    public static BadHttpRequestException NotFound(string detail) => new(detail, StatusCodes.Status404NotFound);

    public static BadHttpRequestException NoSuchGlove() => NotFound("No glove with this id is connected.");

    public static BadHttpRequestException NoSuchPerson() => NotFound("Nothing is stored of a person with this code.");

    public static BadHttpRequestException Conflict(string detail) => new(detail, StatusCodes.Status409Conflict);

    public static BadHttpRequestException TooLarge(string detail) => new(detail, StatusCodes.Status413PayloadTooLarge);

    public static BadHttpRequestException TooMany(string detail) => new(detail, StatusCodes.Status429TooManyRequests);

    public static BadHttpRequestException DiskFull(string detail) => new(detail, StatusCodes.Status507InsufficientStorage);

    public static BadHttpRequestException Busy(string detail) => new(detail, StatusCodes.Status503ServiceUnavailable);
}
