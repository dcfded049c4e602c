namespace MotionStream.Recognition.Classic;

internal static class Series
{
    /// <summary>The same curve over another number of points, by linear interpolation.</summary>
    public static float[] Stretch(float[] values, int length)
    {
        if (values.Length == length)
        {
            return values;
        }

        var stretched = new float[length];
        var step = (values.Length - 1.0) / Math.Max(1, length - 1);
        for (var index = 0; index < length; index++)
        {
            var before = (int)(index * step);
            var after = Math.Min(before + 1, values.Length - 1);
            stretched[index] = float.Lerp(values[before], values[after], (float)((index * step) - before));
        }

        return stretched;
    }

    /// <summary>Columns of equal length, turned into rows.</summary>
    public static float[][] Rows(float[][] columns)
    {
        var rows = new float[columns[0].Length][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new float[columns.Length];
            for (var column = 0; column < columns.Length; column++)
            {
                rows[row][column] = columns[column][row];
            }
        }

        return rows;
    }
}
