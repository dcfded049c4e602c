using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Power;

/// <summary>How the length of a step is estimated.</summary>
public enum StepLengthMethod
{
    /// <summary>From the step rate, by the published table of healthy walking.</summary>
    Table,

    /// <summary>From the rise and fall of the trunk over a stiff leg. It needs the height, and a sensor at the waist.</summary>
    Pendulum,
}

/// <summary>The settings of the walking power analyser.</summary>
public sealed record PowerAnalysis(double MassKilograms) : IAnalyserFactory
{
    public const double LeastKilograms = 5, MostKilograms = 400;
    public const double LeastMetres = 0.5, MostMetres = 2.6;

    public string Name => "power";

    public double? HeightMetres { get; init; }

    public StepLengthMethod StepLength { get; init; }

    /// <summary>Null for one whose name suggests the waist or a thigh, or else the first.</summary>
    public string? Sensor { get; init; }

    public IAnalyser Create(StreamFormat format)
    {
        Validate();
        return new PowerAnalyser(this, format);
    }

    /// <exception cref="InvalidInputException">A setting is out of range, or lacking.</exception>
    public void Validate()
    {
        var fault = this switch
        {
            { MassKilograms: not (>= LeastKilograms and <= MostKilograms) } =>
                $"the mass must be {LeastKilograms} to {MostKilograms} kg",
            { HeightMetres: not (null or (>= LeastMetres and <= MostMetres)) } =>
                $"the height must be {LeastMetres} to {MostMetres} m",
            { StepLength: StepLengthMethod.Pendulum, HeightMetres: null } => "the pendulum step length needs the person's height",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }
    }
}
