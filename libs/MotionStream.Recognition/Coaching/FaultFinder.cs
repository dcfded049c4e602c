using System.Collections.Concurrent;
using System.Numerics.Tensors;
using MotionStream.Recognition.Features;

namespace MotionStream.Recognition.Coaching;

/// <summary>Runs the checks of one movement, the most telling first, and puts what they find in words.</summary>
internal sealed class FaultFinder
{
    // What is as near as the teacher's own takes needs no correction.
    private const int FaultlessScore = 90;

    // Fingers drag their neighbours along, so a part is named only when it is off by this share of the worst.
    private const float NamedShare = 0.5f;

    // The standard deviations from which the range is wrong.
    private const float RangeDeviations = 3.2f;

    // People start a movement from different postures, so there a posture has to be this many times as far off.
    private const float PostureLeniency = 1.5f;

    // A score below the first is a fault in itself, if the teacher's own takes have at least this likeness to each other.
    private const float LeastScore = 25;
    private const float LeastLikeness = 0.7f;

    private readonly RowLayout _layout;
    private readonly TeacherForm _form;
    private readonly PostureCheck _posture;
    private readonly (Range Tracks, CourseCheck Check)[] _courses;
    private readonly BodyPart? _busiest;

    // Each glove keeps a thousand events, and there are few ways to word a fault, so they share their faults.
    private readonly ConcurrentDictionary<(string Part, string Words, Stretch When), Fault> _faults = new();

    public FaultFinder(RowLayout layout, TrackLayout tracks, TeacherForm form, PostureCheck posture)
    {
        float[] CourseOf(Aspect aspect) => form.Course[aspect.In(form.Points)];

        (_layout, _form, _posture) = (layout, form, posture);
        var motions = Array.ConvertAll(tracks.Aspects, aspect => Nuisance.RootMeanSquare(CourseOf(aspect)));
        _courses =
        [
            .. from aspect in tracks.Aspects.Index()
               where aspect.Item.Part is not null
               let carried = aspect.Item.Kind == AspectKind.Spread ? motions[0] : 0
               let check = new CourseCheck(aspect.Item, form, form.Scatters[aspect.Index], motions.Max(), carried)
               select (aspect.Item.In(form.Points), check),
        ];
        _busiest = tracks.Aspects.MaxBy(aspect => TensorPrimitives.Norm<float>(CourseOf(aspect)))?.Part;
    }

    /// <param name="aligned">As <see cref="Aligner"/> gives it.</param>
    /// <param name="course">As <see cref="CourseFitter"/> gives it, at an even pace; empty when it is not to be checked.</param>
    public Fault[] InMovement(ReadOnlySpan<float> aligned, ReadOnlySpan<float> course, float? range, int score)
    {
        var isOutOfRange = _form.DeviationsOf(range) > RangeDeviations;
        if (score >= FaultlessScore && !isOutOfRange)
        {
            return [];
        }

        // 1. The course of each part.
        var findings = new List<Finding>();
        foreach (var (tracks, check) in course.IsEmpty ? [] : _courses)
        {
            if (check.Find(course[tracks]) is { } finding)
            {
                findings.Add(finding);
            }
        }

        // 2. Parts that each vary too much to be blamed may still all fall short together.
        if (findings.Count == 0 && isOutOfRange)
        {
            findings = OfBusiest(range < 1 ? FaultKind.TooLittle : FaultKind.TooMuch);
        }

        // 3. How the parts were held meanwhile.
        if (findings.Count == 0)
        {
            findings = _posture.Find(aligned, PostureLeniency);
        }

        // 4. Nothing in particular, and yet far from the teacher.
        if (findings.Count == 0 && score < LeastScore && _form.Likeness >= LeastLikeness)
        {
            findings = OfBusiest(FaultKind.OffCourse);
        }

        return Describe(findings, isPosture: false);
    }

    /// <param name="held">As <see cref="PostureCheck.Hold"/> gives it.</param>
    public Fault[] InPosture(ReadOnlySpan<float> held, int score) =>
        score >= FaultlessScore ? [] : Describe(_posture.Find(held, leniency: 1), isPosture: true);

    private List<Finding> OfBusiest(FaultKind kind) => _busiest is null ? [] : [new(_busiest, kind, false, Stretch.Whole, 1)];

    private Fault[] Describe(List<Finding> findings, bool isPosture) => findings.Count == 0 ? [] :
    [
        .. findings.Where(finding => finding.Size >= NamedShare * findings.Max(worst => worst.Size))
            .OrderByDescending(finding => finding.Size)
            .DistinctBy(finding => finding.Part.Name)
            .Select(finding => Describe(finding, isPosture)),
    ];

    private Fault Describe(Finding finding, bool isPosture)
    {
        var (part, kind, isBend, when, _) = finding;
        var words = kind switch
        {
            FaultKind.TooLittle => isBend ? "too little bend" : "too little movement",
            FaultKind.TooMuch => isBend ? "too much bend" : "too much movement",
            _ => isPosture ? "held another way" : "off course",
        };
        return _faults.GetOrAdd((part.Name, words, when), _ => new Fault(
            part.Name,
            [.. part.Sensors.Select(sensor => _layout.Device.Sensors[sensor].Name)],
            kind,
            Math.Round(when.From, 2),
            Math.Round(when.To, 2),
            isPosture ? $"{part.Name}: {words}" : $"{part.Name}: {words} {when.Words}"));
    }
}
