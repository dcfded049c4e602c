using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Mixtures;
using MotionStream.Signals;

namespace MotionStream.Biomechanics.Activity;

/// <summary>The content of an activity model's file.</summary>
/// <param name="Activities">In the order of the mixtures and of the transitions.</param>
/// <param name="Controller">Null when the training data could not teach one.</param>
internal sealed record ActivityParameters(
    LegMethod Method, LegActivity[] Activities, MixtureSet Mixtures, double[][] Transitions, ControllerParameters? Controller)
{
    public void Validate()
    {
        var count = Activities.Length;
        if (!Enum.IsDefined(Method) || count < 2 || Activities.Where(Enum.IsDefined).Distinct().Count() != count)
        {
            throw new InvalidInputException("it needs a known method, and two or more different activities");
        }

        if (Transitions.Length != count
            || Transitions.Any(row => row?.Length != count || row.Any(it => it is not (>= 1e-12 and <= 1))))
        {
            throw new InvalidInputException("it needs a positive chance for each transition between its activities");
        }

        Mixtures.Validate(count, ActivityFeatures.For(Method).Count);
        Controller?.Validate(Method);
    }
}
