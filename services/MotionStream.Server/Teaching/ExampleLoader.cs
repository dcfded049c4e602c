using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Teaching;

/// <param name="Side">The hand that all the examples are on, or have been mirrored to.</param>
/// <param name="TakeIds">By the names that training gives the takes.</param>
/// <param name="Omissions">What had to be left out, in plain sentences.</param>
internal sealed record Examples(
    TrainingSet Set, HandSide Side, ILookup<string, long> TakeIds, IReadOnlyList<string> People, IReadOnlyList<string> Omissions);

/// <summary>
/// Makes of stored takes the training set that <c>train</c> would make of the same files, in the same order: takes by their
/// movement's name, labelled recordings whole and by their own names, and then the negative examples.
/// </summary>
internal sealed class ExampleLoader(TakeStore takes, RecordingStore recordings, GloveSetups setups)
{
    // An hour of the glove's frames takes 370 MB.
    public const double MostSeconds = 3600;

    /// <param name="chosen">The takes of the movements to learn, and the negative examples.</param>
    /// <param name="betweenLabels">False to take only the labelled stretches of recordings.</param>
    public Examples Load(IReadOnlyList<TakeEntry> chosen, bool betweenLabels, CancellationToken cancellation)
    {
        var omissions = new List<string>();
        var labelled = chosen.Where(take => take.Label is not null).ToList();
        var side = labelled.Select(SideOf).OfType<HandSide>().CountBy(known => known)
            .OrderByDescending(count => count.Value).FirstOrDefault().Key;

        var whole = betweenLabels ? RecordingsThatFit(chosen, omissions) : [];
        var inRecordings = whole.SelectMany(rows => rows).ToList();
        var alone = labelled.Except(inRecordings).OrderBy(take => take.Label!, RecordingFolder.NameOrder).ToList();
        List<Take> single = [.. alone.Zip(takes.Load(alone), (row, take) => new Take(row.Label!, AsTaught(take, row, side)))];
        List<Recording> continuous = [.. whole.SelectMany(rows => Pieces(rows, side, cancellation))];

        // Negative examples belong to no movement, so those of other kinds of device have to be left out here.
        var channels = ChannelsOf(single.Select(take => take.Recording).Concat(continuous).First());
        var unlabelled = chosen.Except(labelled).ToList();
        var negatives = unlabelled.Zip(takes.Load(unlabelled), (row, take) => (Row: row, Take: take))
            .Where(negative => ChannelsOf(negative.Take).SetEquals(channels)).ToList();
        if (unlabelled.Count - negatives.Count is > 0 and var foreign)
        {
            omissions.Add($"Of the takes of other motion, {foreign} came from other sensors and could not be used.");
        }

        var set = new TrainingSet(single, continuous, negatives.Select(negative => AsTaught(negative.Take, negative.Row, side)));
        var takeIds = set.AllTakes().Zip(alone.Concat(inRecordings), (take, row) => (take.Recording.Name, row.Id))
            .ToLookup(take => take.Name, take => take.Id);
        var people = labelled.Concat(negatives.Select(negative => negative.Row)).Select(take => take.Person).OfType<string>();
        return new Examples(set, side, takeIds, [.. people.Distinct()], omissions);
    }

    private static HashSet<string> ChannelsOf(Recording take) => [.. take.Format.Layout.Channels.Select(each => each.Name)];

    /// <summary>The chosen takes of each recorded glove, in order of time, for as many as keep within the limit.</summary>
    private List<List<TakeEntry>> RecordingsThatFit(IReadOnlyList<TakeEntry> chosen, List<string> omissions)
    {
        var sources =
            from take in chosen
            where take is { Label: not null, Recording: not null }
            group take by (take.Recording, take.Glove) into rows
            let entry = recordings.Find(rows.Key.Recording)
            let glove = entry?.Gloves.FirstOrDefault(glove => glove.Id == rows.Key.Glove)
            where glove is not null
            let inOrder = rows.OrderBy(row => row.Start).ToList()
            select (Name: entry.Name ?? entry.Id, Seconds: glove.Frames / glove.Rate, Rows: inOrder);

        var secondsLeft = MostSeconds - chosen.Sum(take => take.End - take.Start);
        var (fitting, tooLong) = (new List<List<TakeEntry>>(), new List<string>());
        foreach (var (name, seconds, rows) in sources.OrderBy(source => source.Name, RecordingFolder.NameOrder))
        {
            var between = seconds - rows.Sum(take => take.End - take.Start);
            if (between <= secondsLeft)
            {
                secondsLeft -= between;
                fitting.Add(rows);
            }
            else
            {
                tooLong.Add(name);
            }
        }

        if (tooLong is [var first, .. var others])
        {
            omissions.Add(
                $"The motion between the labels of {first}{(others.Count > 0 ? $" and {others.Count} more" : "")} was not used, "
                + $"since the service trains on at most {MostSeconds / 60} minutes. Use motionstream train for all of it.");
        }

        return fitting;
    }

    /// <summary>The file keeps the marker of a take that was discarded, so that is a marker without a row.</summary>
    private List<Recording> Pieces(List<TakeEntry> rows, HandSide side, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var recording = AsTaught(takes.LoadRecordingOf(rows[0]), rows[0], side);
        var listed = takes.In(rows[0].Recording!).Where(take => take.Glove == rows[0].Glove)
            .Select(take => (take.Start, take.End)).ToHashSet();
        return RecordingPieces.Without(
            recording with { Labels = [.. rows.Select(take => new LabelledInterval(take.Label!, take.Start, take.End))] },
            recording.Labels.Where(marker => !listed.Contains((marker.StartSeconds, marker.EndSeconds))));
    }

    /// <summary>A glove's side may have been stated only after its takes were recorded.</summary>
    private HandSide? SideOf(TakeEntry take) => take.Side ?? setups.SettingsOf(take.Glove).Side;

    /// <summary>Turns and mirrors the frames in place, as recognition would have done on the glove that recorded them.</summary>
    private Recording AsTaught(Recording recording, TakeEntry take, HandSide side)
    {
        var isMirrored = (SideOf(take) ?? side) != side;
        var mounting = new Mounting(recording.Format.Layout, SensorTurn.Quaternions(take.Refit), isMirrored);
        for (var index = 0; index < recording.Frames.Count; index++)
        {
            mounting.Apply(recording.Frames.ValuesAt(index), recording.Frames.StatesAt(index));
        }

        return recording;
    }
}
