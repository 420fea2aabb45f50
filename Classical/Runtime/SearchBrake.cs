namespace QuantumShadow.Classical;

/// <summary>
/// Ends the work on a problem at a deadline or on request, without cancelling the run. Once there is a result to fall back on it
/// acts at once, and only once. Before that it waits a little for a first result.
/// </summary>
internal sealed class SearchBrake
{
    private const double SecondsForFirstResult = 1;

    private readonly Lock _gate = new();
    private volatile State _state;
    private volatile bool _isPulled;
    private bool _hasActed;
    private long _startInMilliseconds;
    private long _pulledAtInMilliseconds;
    private double? _seconds;

    private enum State
    {
        NoResult,
        Armed,
        Off,
    }

    /// <summary>Whether <see cref="Pull"/> ended a search.</summary>
    public bool WasPulled => _isPulled;

    /// <summary>The time that the deadline leaves; below 0 once it has passed, or the brake was pulled.</summary>
    public double SecondsLeft => _isPulled ? -1e-3 * (Environment.TickCount64 - _pulledAtInMilliseconds)
        : _seconds is { } seconds ? seconds - (1e-3 * (Environment.TickCount64 - _startInMilliseconds))
        : double.PositiveInfinity;

    /// <summary>The time until it acts: <see cref="SecondsLeft"/>, and a little more while there is no result.</summary>
    public double SecondsUntilDue => SecondsLeft + (_state == State.Armed ? 0 : SecondsForFirstResult);

    /// <summary>Counts the seconds from now.</summary>
    public void SetDeadline(double? seconds) => (_startInMilliseconds, _seconds) = (Environment.TickCount64, seconds);

    /// <summary>Asks for the best result so far. False if there is none, or it was asked for already.</summary>
    public bool Pull()
    {
        lock (_gate)
        {
            var takesEffect = _state == State.Armed && !_isPulled;
            _pulledAtInMilliseconds = takesEffect ? Environment.TickCount64 : _pulledAtInMilliseconds;
            _isPulled |= takesEffect;
            return takesEffect;
        }
    }

    /// <summary>Says that there is a result to fall back on.</summary>
    public void Arm() => _state = _hasActed ? State.Off : State.Armed;

    /// <summary>Acts again, on work that a result can do without, and with the same short wait as for a first result.</summary>
    public void ArmForExtras() => _state = State.NoResult;

    /// <summary>Lets the run finish with what it has.</summary>
    public void Disarm()
    {
        lock (_gate)
        {
            _state = State.Off;
        }
    }

    /// <exception cref="OutOfTimeException">The deadline has passed, or the brake is pulled.</exception>
    public void ThrowIfDue()
    {
        if (_state == State.Off || SecondsUntilDue > 0)
        {
            return;
        }

        _hasActed = true;
        var cause = _state == State.Armed ? "The search took as long as" : "There was no first result in the time that";
        var cure = _state == State.Armed ? "Raise it." : "Raise it, or check the units of the Hamiltonian, the rates and the times.";
        throw _isPulled
            ? new OutOfTimeException("The search was interrupted.")
            : new OutOfTimeException(FormattableString.Invariant($"{cause} pruning.max_seconds = {_seconds} allows. {cure}"))
            {
                Key = "pruning.max_seconds",
            };
    }
}

/// <summary>The limit that a <see cref="SearchBrake"/> enforces. Unlike one on size, it ends every method and not just one.</summary>
internal sealed class OutOfTimeException(string message) : LimitExceededException(message);
