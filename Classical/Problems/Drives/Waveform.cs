namespace QuantumShadow.Classical;

/// <summary>The f(t) of a drive: smooth arcs that meet at corners.</summary>
internal abstract record Waveform
{
    /// <summary>The key, within a drive's table, that decides how many steps it takes.</summary>
    public abstract string PaceKey { get; }

    /// <summary>Whether f is the same at all times.</summary>
    public abstract bool IsConstant { get; }

    /// <summary>The arc that holds just after a time.</summary>
    public abstract Arc ArcAt(double time);

    /// <summary>The first corner later than a time; infinite if there is none.</summary>
    public abstract double CornerAfter(double time);

    /// <summary>The usual size of |f| up to a time, by which its terms are weighed. It is 0 only if f always is.</summary>
    public abstract double Strength(double end);

    /// <summary>About how many steps it takes to follow f up to a time.</summary>
    public abstract double Steps(double end);

    /// <summary>Refuses numbers that make no sense.</summary>
    /// <param name="table">The drive's name in a problem file, such as <c>drive.0</c>.</param>
    public abstract void Check(string table);
}

/// <summary>Amplitude · cos(Frequency t + Phase).</summary>
internal sealed record CosineWave(double Frequency, double Amplitude, double Phase) : Waveform
{
    public override string PaceKey => "frequency";

    public override bool IsConstant => Frequency == 0 || Amplitude == 0;

    public override Arc ArcAt(double time) => new() { Amplitude = Amplitude, Frequency = Frequency, Phase = Phase };

    public override double CornerAfter(double time) => double.PositiveInfinity;

    public override double Strength(double end) => Math.Abs(Amplitude);

    public override double Steps(double end) => Math.Abs(Frequency) * end / 2;

    public override void Check(string table)
    {
        Refusal.RequireFinite($"{table}.frequency", Frequency);
        Refusal.RequireFinite($"{table}.amplitude", Amplitude);
        Refusal.RequireFinite($"{table}.phase", Phase);
    }
}

/// <summary>1 from one time of each period up to another, and otherwise 0.</summary>
internal sealed record PulseWave(double Period, double From, double To) : Waveform
{
    public override string PaceKey => "period";

    public override bool IsConstant => From == 0 && To == Period;

    public override Arc ArcAt(double time)
    {
        var withinPeriod = time - (Math.Floor(time / Period) * Period);
        return new Arc { Level = withinPeriod >= From && withinPeriod < To ? 1 : 0 };
    }

    public override double CornerAfter(double time)
    {
        for (var periods = Math.Floor(time / Period) - 1; ; periods++)
        {
            var (rise, fall) = ((periods * Period) + From, (periods * Period) + To);
            if (fall > time)
            {
                return rise > time ? rise : fall;
            }
        }
    }

    public override double Strength(double end)
    {
        var periods = Math.Floor(end / Period);
        var timeOn = (periods * (To - From)) + Math.Clamp(end - (periods * Period) - From, 0, To - From);
        return timeOn > 0 ? timeOn / end : (To - From) / Period;
    }

    public override double Steps(double end) => 2 * end / Period;

    public override void Check(string table)
    {
        var (period, during) = ($"{table}.period", $"{table}.during");
        if (Refusal.RequireFinite(period, Period) <= 0)
        {
            throw Refusal.Invalid(period, $"{period} is {Period}. Give a period above 0.");
        }

        if (Refusal.RequireFinite(during, From) >= Refusal.RequireFinite(during, To))
        {
            throw Refusal.Invalid(during, $"{during} runs from {From} to {To}. A pulse must end after it begins.");
        }

        if (From < 0 || To > Period)
        {
            const string Cure = "Keep it within the period; a pulse that wraps round is two drives.";
            throw Refusal.Invalid(during, $"{during} runs from {From} to {To}, outside the period from 0 to {Period}. {Cure}");
        }
    }
}

/// <summary>Points joined by lines, and held beyond the first and the last.</summary>
internal sealed record RampWave((double Time, double Value)[] Points) : Waveform
{
    public override string PaceKey => "points";

    public override bool IsConstant => Array.TrueForAll(Points, point => point.Value == Points[0].Value);

    public override Arc ArcAt(double time)
    {
        var passed = PointsUpTo(time);
        if (passed == 0 || passed == Points.Length)
        {
            return new Arc { Level = Points[Math.Max(0, passed - 1)].Value };
        }

        var (before, after) = (Points[passed - 1], Points[passed]);
        var slope = (after.Value - before.Value) / (after.Time - before.Time);
        return new Arc { Level = before.Value, Slope = slope, Origin = before.Time };
    }

    public override double CornerAfter(double time) =>
        PointsUpTo(time) is var passed && passed < Points.Length ? Points[passed].Time : double.PositiveInfinity;

    /// <summary>The mean over time of each arc's peak, so that a narrow kick counts for its area and not its height.</summary>
    public override double Strength(double end)
    {
        var area = 0.0;
        for (double from = 0, to; from < end; from = to)
        {
            to = Math.Min(end, CornerAfter(from));
            area += ArcAt(from).Peak(from, to) * (to - from);
        }

        return area > 0 ? area / end : Points.Max(point => Math.Abs(point.Value));
    }

    public override double Steps(double end) => PointsUpTo(end);

    public override void Check(string table)
    {
        var key = $"{table}.points";
        if (Points.Length == 0)
        {
            throw Refusal.Invalid(key, $"{key} is empty. Give one or more points, as in [[0.0, 1.0], [4.0, 0.0]].");
        }

        for (var k = 0; k < Points.Length; k++)
        {
            var time = Refusal.RequireFinite(key, Points[k].Time);
            Refusal.RequireFinite(key, Points[k].Value);
            if (k > 0 && time < Points[k - 1].Time)
            {
                const string Cure = "List them as [time, value], with ascending times.";
                throw Refusal.Invalid(key, $"{key} are out of order: t = {time} comes after t = {Points[k - 1].Time}. {Cure}");
            }
        }
    }

    public bool Equals(RampWave? other) => other is not null && Points.AsSpan().SequenceEqual(other.Points);

    public override int GetHashCode() => Points.Aggregate(0, HashCode.Combine);

    private int PointsUpTo(double time)
    {
        int low = 0, high = Points.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Points[middle].Time <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
