namespace Recompiler.Fuzzing.Inputs;

/// <summary>Makes up what a watch's user might do next, and adds it to <see cref="Moves"/>.</summary>
internal sealed class Gestures(Target target, Dice dice)
{
    private const int MostTaps = 70;

    // In seconds. Months come in all their lengths, so that a wait can keep the day of the month.
    private static readonly long[] CalendarUnits =
        [60, 3600, 86_400, 86_400, 86_400, 28 * 86_400, 30 * 86_400, 31 * 86_400, 31 * 86_400, 365 * 86_400, 366 * 86_400];

    private readonly long _second = target.Second, _instruction = target.Chip.ShortestInstruction;
    private readonly Key[] _keys = target.Keypad.Pressable, _resets = target.Keypad.Resets;
    private ulong _held;
    private long _beat;

    public List<Move> Moves { get; } = [];

    /// <summary>Starts again, from these pins being active. Firmware polls at its own rate, so each input has its own tempo.</summary>
    public void Begin(ulong held)
    {
        Moves.Clear();
        _held = held;
        _beat = dice.Below(16) switch { 0 => _second * 9 / 8, 1 => _second * 3 / 8, 2 => _second / 32, _ => _second / 8 };
    }

    public void Add(ulong held, long ticks) => Moves.Add(new(_held = held, Math.Clamp(ticks, 1, target.LongestWait)));

    public void Add(Move move) => Add(move.Held, move.Ticks);

    public ulong AnyKey() => _keys.Length == 0 ? 0 : dice.Pick(_keys).Mask;

    /// <summary>A wait of up to a minute.</summary>
    public long ShortWait() => dice.OneIn(4) ? dice.Scaled(_instruction, _second) : dice.Scaled(_second / 2, _second * 64);

    /// <summary>A wait of a minute to years, often a whole number of a calendar's units.</summary>
    public long LongWait()
    {
        if (dice.OneIn(3)) return dice.Scaled(Math.Min(_second * 64, target.LongestWait), target.LongestWait);
        var seconds = dice.Pick(CalendarUnits) * (dice.OneIn(2) ? 1 : dice.Scaled(1, 31));
        return seconds <= target.LongestWait / _second ? seconds * _second : dice.Scaled(1, target.LongestWait);
    }

    /// <summary>One gesture or a few.</summary>
    public void Improvise()
    {
        if (_held != 0 && dice.OneIn(2)) Add(0, Beat());
        var gestures = dice.Below(16) switch { < 9 => 1, < 13 => 2, < 15 => 4, _ => 10 };
        for (var index = 0; index < gestures; index++) Gesture();
    }

    public void Tap(ulong keys)
    {
        Add(_held | keys, Beat());
        Add(_held & ~keys, Beat());
    }

    /// <summary>Presses a key, or lets one go, and leaves it so.</summary>
    public void Toggle() => Add(_held != 0 && dice.OneIn(2) ? _held & _held - 1 : _held ^ AnyKey(), dice.OneIn(2) ? Beat() : ShortWait());

    public void Gesture()
    {
        switch (dice.Below(64))
        {
            case < 34: Tap(AnyKey()); break;
            case < 36: TapMany(); break;
            case < 42: HoldLong(); break;
            case < 45: Tap(AnyKey() | AnyKey() | (dice.OneIn(4) ? AnyKey() : 0)); break;
            case < 51: Toggle(); break;
            case < 54: Bounce(); break;
            case 54 when _resets.Length > 0 && dice.OneIn(4): Tap(dice.Pick(_resets).Mask); break;
            default: Add(_held, ShortWait()); break;
        }
    }

    private long Beat() => dice.OneIn(2) ? _beat : _beat / 2 + dice.Below(_beat);

    private void TapMany()
    {
        var (key, beat) = (AnyKey(), _beat);
        for (var left = dice.Scaled(2, dice.OneIn(4) ? MostTaps : 8); left > 0; left--)
        {
            Add(_held | key, beat);
            Add(_held & ~key, beat);
        }
    }

    private void HoldLong()
    {
        var key = AnyKey();
        Add(_held | key, dice.Scaled(_second, _second * (dice.OneIn(8) ? 64 : 12)));
        if (dice.OneIn(2)) Tap(AnyKey() & ~key);
        Add(_held & ~key, Beat());
    }

    private void Bounce()
    {
        var key = AnyKey();
        for (var left = 1 + dice.Below(4); left > 0; left--)
            Add(_held ^ key, dice.Scaled(_instruction, Math.Max(_second / 32, _instruction)));
        Add(_held & ~key, Beat());
    }
}
