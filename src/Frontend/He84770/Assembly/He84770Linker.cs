using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using static Recompiler.Frontend.He84770.He84770Program;

namespace Recompiler.Frontend.He84770;

/// <summary>Gives areas their addresses, from the sizes that the pass before found, and fills in the vectors.</summary>
internal sealed class He84770Linker : Linker
{
    private const string Outside = "", VectorArea = " vectors", ResetName = "reset";

    // The display memory of every LCD configuration.
    private static readonly Extent DisplayRam = new(0x300, 0x800);

    private readonly Pass _pass;
    private readonly IsaTable _isa;
    private readonly Dictionary<string, int> _starts;
    private readonly OrderedDictionary<string, Area> _areas = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Extent> _fixedRom = [], _fixedRam = [DisplayRam];
    private readonly HashSet<int> _vectorsSet = [];
    private Dictionary<string, int> _nextStarts = [];
    private Area _area;
    private int _runStart;

    public He84770Linker(Pass pass, IsaTable isa, He84770Linker? earlier)
    {
        (_pass, _isa, _starts) = (pass, isa, earlier?._nextStarts ?? []);
        _areas[Outside] = _area = new Area(Outside, AreaKind.Code, null, pass.Diagnostics.Location) { IsFixed = true };
        Resume();
    }

    private int VectorBytes => _isa.VectorKind == VectorKind.Pointer ? 2 : _isa.LongestJump?.Length ?? 1;

    /// <summary><c>.area name (attributes)</c></summary>
    public void Area(TokenReader operands)
    {
        var name = operands.ExpectName();
        var hasAttributes = !operands.AtEnd;
        var area = He84770.Area.Read(name, operands, _pass.Diagnostics.Location);
        if (_areas.TryGetValue(name, out var known) && hasAttributes && (known.Kind, known.Page) != (area.Kind, area.Page))
            throw new LineException($"area {TextFile.Quote(name)} has other attributes at {known.Location}");
        if (known is null && _areas.Count > Limits.AssemblerAreas) throw new LimitException($"more than {Limits.AssemblerAreas} areas");
        EndRun();
        area.Start = area.IsFixed ? area.LowestStart(_isa) : _starts.GetValueOrDefault(name, area.LowestStart(_isa));
        _areas[name] = _area = known ?? area;
        Resume();
    }

    /// <summary><c>.vector source, handler</c></summary>
    public void Vector(TokenReader operands)
    {
        var vectors = _isa.Interrupts
            .ToDictionary(interrupt => interrupt.Source.ToString().ToLowerInvariant(), interrupt => interrupt.Vector);
        vectors[ResetName] = _isa.ResetVector;
        var name = operands.ExpectName();
        if (!vectors.TryGetValue(name.ToLowerInvariant(), out var vector))
            throw new LineException($"unknown vector {TextFile.Quote(name)}; the table has {string.Join(", ", vectors.Keys)}");
        if (!operands.Take(",")) throw new LineException(operands.Expected("','"));
        var handler = _pass.Evaluate(operands) ?? vector;
        EndRun();
        SetVector(vector, handler);
        Resume();
    }

    public override int Origin(int address)
    {
        EndRun();
        _area.IsFixed = true;

        // Inside a page, an origin may be the address that the CPU sees.
        return _runStart = _area.Page is > 0 and var page && address <= 0xFFFF ? page << PageBits | address & OffsetMask : address;
    }

    public override SourceLocation? Finish()
    {
        EndRun();

        // A source with no area and no vector, such as a disassembly, is laid out just as it is written.
        if (_areas.Count == 1 && _vectorsSet.Count == 0) return null;
        var vectors = _vectorsSet.Count > 0 ? _isa.Vectors : [];
        _nextStarts = Place(vectors);
        if (!SetsReset && Entry() is { } entry && (entry != _isa.ResetVector || _isa.VectorKind == VectorKind.Pointer))
        {
            _nextStarts = Place(vectors.Append(_isa.ResetVector));
            _pass.Begin(new SourceLine(FirstCodeArea!.Location with { Text = "; the reset vector, which leads to this area" }, []));
            SetVector(_isa.ResetVector, Entry()!.Value);
        }
        foreach (var area in _areas.Values)
            if (area.Overflow() is { } problem) _pass.Diagnostics.Report(area.Location, 0, problem);
        return _areas.Values.FirstOrDefault(area => area.Name != Outside && _nextStarts[area.Name] != area.Start)?.Location;
    }

    private bool SetsReset =>
        _vectorsSet.Contains(_isa.ResetVector) || _fixedRom.Exists(run => run.Start <= _isa.ResetVector && _isa.ResetVector < run.End);

    private Area? FirstCodeArea =>
        _areas.Values.FirstOrDefault(area => area.Kind == AreaKind.Code && (area.FloatingBytes > 0 || area.FirstFixed is not null));

    private int? Entry() => FirstCodeArea is { FloatingBytes: > 0 } area ? _nextStarts[area.Name] : FirstCodeArea?.FirstFixed;

    private Dictionary<string, int> Place(IEnumerable<int> vectors)
    {
        List<Extent> rom =
            [.. _fixedRom.Concat(vectors.Select(vector => new Extent(vector, vector + VectorBytes))).OrderBy(run => run.Start)];
        var stack = _isa.StackTop is { } top ? new Extent(top + 1 - _isa.StackBytes, top + 1) : default;
        var registers = _isa.Addresses.Values.Select(address => new Extent(address, address + 1));
        List<Extent> ram = [.. _fixedRam.Concat(registers).Append(stack).OrderBy(run => run.Start)];
        return _areas.Values.ToDictionary(
            area => area.Name, area => area.Place(_isa, area.InRom ? rom : ram), StringComparer.OrdinalIgnoreCase);
    }

    private void SetVector(int vector, long handler)
    {
        _vectorsSet.Add(vector);
        _pass.Layout.EnterArea(VectorArea, 0, inRom: true);
        _pass.Layout.MoveTo(vector);
        if (handler is < 0 or > 0xFFFF) _pass.Report($"a vector cannot lead to {Operand.Show(handler)}: a reset maps only pages 0 to 3");
        else if (_isa.VectorKind == VectorKind.Pointer)
        {
            foreach (var part in _isa.BytesOf((int)handler)) _pass.Layout.Emit(part);
        }
        else if (_isa.LongestJump is not { } jump) _pass.Report("a vector needs a direct jump, and the table has none");
        else
        {
            var field = new JumpOperand(jump).Encode(handler, new OperandSite(vector, jump.OperandWidth));
            if (field.Problem is not null) _pass.Report(field.Problem);
            foreach (var code in jump.Bytes(field.Bits)) _pass.Layout.Emit(code);
        }
    }

    private void Resume()
    {
        _pass.Layout.EnterArea(_area.Name, _area.Start, _area.InRom);
        _runStart = _pass.Layout.Here;
    }

    private void EndRun()
    {
        var end = _pass.Layout.Here;
        if (!_area.IsFixed) _area.FloatingBytes = end - _area.Start;
        else if (end > _runStart)
        {
            (_area.InRom ? _fixedRom : _fixedRam).Add(new Extent(_runStart, end));
            _area.FirstFixed ??= _runStart;
            if (!_area.InRom && end > He84770State.RamBytes)
                _pass.Report($"area {TextFile.Quote(_area.Name)} runs past the end of the RAM");
        }
    }
}
