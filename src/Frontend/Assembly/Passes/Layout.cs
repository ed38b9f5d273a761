namespace Recompiler.Frontend.Assembly;

/// <summary>A word and the line that it came from.</summary>
internal sealed record PlacedWord(int Address, ushort Value, SourceLocation Location, bool StartsInstruction);

/// <summary>The current address, and the words that one pass has placed.</summary>
internal sealed class Layout(Dialect dialect, Diagnostics diagnostics)
{
    private readonly Dictionary<string, Area> _areas = new(StringComparer.OrdinalIgnoreCase);
    private Area _area = new();

    // It grows with the program, since a ROM can have millions of words.
    private PlacedWord?[] _rom = [];

    // One message is enough for a run of words in the wrong place.
    private bool _misplaced;
    private bool _warnedOfDeadCode;

    public int Here => _area.Address;

    /// <summary>In the order of the source.</summary>
    public List<PlacedWord> Words { get; } = [];

    private int RomWords => dialect.Shape.RomWords;

    public void MoveTo(int address) => (_area.Address, _area.WhyFull, _misplaced) = (address, null, false);

    /// <summary>Skips to a multiple of the step.</summary>
    public void Align(int step)
    {
        if (Here % step != 0) MoveTo((Here / step + 1) * step);
    }

    /// <summary>
    /// Goes on where the named area left off, or at <paramref name="start"/> if it is new.
    /// An area outside the ROM only gives addresses to variables.
    /// </summary>
    public void EnterArea(string name, int start, bool inRom)
    {
        _areas.TryAdd(name, new() { Address = start, InRom = inRom });
        (_area, _misplaced) = (_areas[name], false);
    }

    public void Emit(long word, bool startsInstruction = false)
    {
        var problem = WhyNotHere();
        if (problem is null && Here >= _rom.Length) Array.Resize(ref _rom, Math.Min(Math.Max(Here + 1024, _rom.Length * 2), RomWords));
        var value = (ushort)(word & dialect.Shape.WordMask);
        if (problem is null) Words.Add(_rom[Here] = new(Here, value, diagnostics.Location, startsInstruction));
        else if (!_misplaced) diagnostics.Report(problem);
        _misplaced = problem is not null;
        if (startsInstruction && !_misplaced && !dialect.HoldsCode(Here)) WarnOfDeadCode();
        Advance();
    }

    public void Advance()
    {
        var inRom = _area.InRom && Here < RomWords;
        if (inRom) _area.WhyFull ??= dialect.WhyNothingFollows(Here);
        _area.Address = inRom ? dialect.Next(Here) : Here + 1;
    }

    public Image ToImage()
    {
        var length = Array.FindLastIndex(_rom, word => word is not null) + 1;
        var image = dialect.Shape.Blank(length);
        foreach (var word in Words) (image.Words[word.Address], image.Programmed[word.Address]) = (word.Value, true);
        return image;
    }

    private void WarnOfDeadCode()
    {
        if (!_warnedOfDeadCode) diagnostics.Note($"this instruction can never run: the chip fetches no code from 0x{Here:X3}");
        _warnedOfDeadCode = true;
    }

    private string? WhyNotHere()
    {
        if (!_area.InRom) return "this area is not in the ROM: it can only reserve space";
        if (_area.WhyFull is not null) return _area.WhyFull;
        if (Here >= RomWords) return $"address 0x{Here:X3} is past the end of the ROM, whose last word is 0x{RomWords - 1:X3}";
        return Here < _rom.Length && _rom[Here] is { } taken
            ? $"address 0x{Here:X3} overlaps the code from {taken.Location.Outermost}"
            : null;
    }

    private sealed class Area
    {
        public int Address { get; set; }
        public bool InRom { get; init; } = true;
        public string? WhyFull { get; set; }
    }
}
