using System.Globalization;
using MotionStream.Signals;

namespace MotionStream.Server.Api;

/// <summary>
/// The <c>offset</c> and <c>limit</c> of a list route, bound with <c>[AsParameters]</c>. A page is a plain array, and the
/// length of the whole list is in the X-Total-Count header.
/// </summary>
internal sealed record Paging(HttpResponse Response, int Offset = 0, int? Limit = null)
{
    public const int MaximumLimit = 20_000;

    public IReadOnlyList<T> Of<T>(IReadOnlyList<T> items)
    {
        SetTotal(items.Count);
        return [.. items.Skip(Offset).Take(CheckedLimit(MaximumLimit))];
    }

    public int CheckedLimit(int defaultLimit) =>
        Offset >= 0 && (Limit ?? defaultLimit) is >= 1 and <= MaximumLimit and var limit
            ? limit
            : throw new InvalidInputException($"offset must be 0 or more, and limit from 1 to {MaximumLimit}");

    public void SetTotal(long count) => Response.Headers["X-Total-Count"] = count.ToString(CultureInfo.InvariantCulture);
}
