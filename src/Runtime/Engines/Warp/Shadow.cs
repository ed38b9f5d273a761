using System.Runtime.InteropServices;
using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>
/// The state as terms of what it was at the start of a stretch, and the tests on that start which got it here.
/// Only the cells that the stretch touches cost anything.
/// </summary>
internal sealed class Shadow(StateBlock state, Terms terms, HashSet<Cell> controlCells)
{
    // A cell that has decided this many branches is pinned, which settles all its later ones. One that the stretch changes
    // is a counter, with many more to come. One that it only reads is slow, and its value in the key would spoil reuse.
    private const int BranchesOnCounter = 3, BranchesOnSlowCell = 16;
    private const int DeepestTerm = 16, WidestSum = 6;

    private readonly Entry?[] _entries = new Entry?[state.Layout.Size];
    private readonly List<Entry> _touched = [];
    private readonly HashSet<Term> _decided = [];
    private readonly List<(Cell Cell, long Bits)> _support = [];
    private readonly List<Effect> _effects = [];
    private ulong _pinnedFilter;
    private long _stamp, _lastPin;

    public List<Test> Tests { get; } = [];

    public void Reset()
    {
        foreach (var entry in _touched) entry.IsTouched = false;
        _touched.Clear();
        _decided.Clear();
        Tests.Clear();
        _pinnedFilter = 0;
        _lastPin = ++_stamp;
    }

    /// <summary>Notes a cell's value at the start. It must come before the cell first changes.</summary>
    public void Remember(Cell cell) => Touch(cell);

    public Term Read(Cell cell)
    {
        var entry = Touch(cell);
        if (entry.Term is null)
        {
            if (entry.IsControl) Pin(entry, cell.Mask);
            return StartOf(entry);
        }
        return entry.Term = Refresh(entry.Term);
    }

    public void Write(Cell cell, Term term) => Touch(cell).Term = term;

    /// <summary>Makes a term's present value part of the tests, as for an address or a time.</summary>
    public void Pin(Term term)
    {
        foreach (var (cell, bits) in Support(term)) Pin(Touch(cell), bits);
    }

    /// <summary>Makes it part of the tests whether a term is zero, and as little more as can be.</summary>
    public void Decide(Term condition, bool isSet)
    {
        if ((condition = Refresh(condition)).IsConstant) return;
        if (condition.Possible != 1)
            (condition, isSet) = (terms.Apply(Op.Equal, condition, terms.Constant(0), terms.Constant(0), null), !isSet);
        if (condition is { Kind: TermKind.Bits, Number: 1 }) (condition, isSet) = (terms.Bits([new(condition, 1)], 1), !isSet);
        if (condition.IsConstant || !_decided.Add(condition)) return;

        var support = Support(condition);
        var isOneBit = support is [var only] && long.IsPow2(only.Bits);
        foreach (var (cell, bits) in support)
        {
            var entry = Touch(cell);
            if (isOneBit || ++entry.Branches > (entry.Term is null ? BranchesOnSlowCell : BranchesOnCounter)) Pin(entry, bits);
        }
        var rest = Refresh(condition);
        if (isOneBit || rest.IsConstant) return;
        _decided.Add(rest);
        Tests.Add(new Test(rest, isSet ? 1 : 0, IsPin: false));
    }

    /// <summary>A term that has grown too large is worth less than its cells' place in the tests.</summary>
    public Term Limit(Term term)
    {
        if (term.Depth <= DeepestTerm && (term.Kind != TermKind.Sum || term.Parts.Length <= WidestSum)) return term;
        Pin(term);
        return Refresh(term);
    }

    /// <summary>Goes through a later stretch: its tests become tests on this start, and its effects follow these.</summary>
    public void Append(Summary later)
    {
        var stamp = ++_stamp;
        foreach (var test in later.Tests)
        {
            var term = Substitute(test.Term, stamp, follows: true);
            if (term.IsConstant) continue;
            if (test.IsPin) Pin(term);
            else Decide(term, test.Value != 0);
        }

        stamp = ++_stamp;
        _effects.Clear();
        foreach (var (cell, term) in later.Effects) _effects.Add(new(cell, Substitute(term, stamp, follows: true)));
        foreach (var (cell, term) in _effects) Write(cell, term);
    }

    public Effect[] Effects()
    {
        _effects.Clear();
        for (var index = 0; index < _touched.Count; index++)
        {
            var entry = _touched[index];
            if (entry.Term is not null && Refresh(entry.Term) is var term && term != StartOf(entry)) _effects.Add(new(entry.Cell, term));
        }
        return [.. _effects];
    }

    /// <summary>The cells in the tests, with their values at the start.</summary>
    public IEnumerable<(Cell Cell, long Value)> Steering() =>
        _touched.Where(entry => entry.Pinned != 0 || entry.Branches > 0).Select(entry => (entry.Cell, entry.Start));

    /// <summary>The bits of the start that a term depends on. The list lasts until the next call.</summary>
    private List<(Cell Cell, long Bits)> Support(Term term)
    {
        _support.Clear();
        AddSupport(term, -1, ++_stamp);
        return _support;
    }

    private void AddSupport(Term term, long bits, long stamp)
    {
        if (term.Kind == TermKind.Cell)
        {
            var index = 0;
            while (index < _support.Count && _support[index].Cell != term.Cell) index++;
            if (index == _support.Count) _support.Add((term.Cell, 0));
            _support[index] = (term.Cell, _support[index].Bits | bits & term.Cell.Mask);
            return;
        }
        if (term.VisitedAt == stamp) return;
        if (term.Kind == TermKind.Operation || bits == -1) term.VisitedAt = stamp;
        foreach (var part in term.Parts)
        {
            var wanted =
                term.Kind switch { TermKind.Bits => part.SourceBits(bits & part.Factor), TermKind.Sum => Terms.Smear(bits), _ => -1 };
            if (wanted != 0) AddSupport(part.Source, wanted, stamp);
        }
    }

    private Entry Touch(Cell cell)
    {
        var entry = _entries[cell.Offset] ??= new Entry(cell, terms.Start(cell), controlCells.Contains(cell));
        if (entry.IsTouched) return entry;
        (entry.IsTouched, entry.Start, entry.Term, entry.Pinned, entry.Branches) = (true, state[cell], null, 0, 0);
        _touched.Add(entry);
        return entry;
    }

    private void Pin(Entry entry, long bits)
    {
        if ((bits &= ~entry.Pinned) == 0) return;
        entry.Pinned |= bits;
        _pinnedFilter |= Term.FilterOf(entry.Cell);
        _lastPin = ++_stamp;
        Tests.Add(new Test(terms.Mask(entry.Leaf, bits), entry.Start & bits, IsPin: true));
    }

    private Term StartOf(Entry entry) => entry.Pinned == 0 ? entry.Leaf
        : entry.Pinned == entry.Cell.Mask ? terms.Constant(entry.Start)
        : terms.Bits([new(entry.Leaf, ~entry.Pinned)], entry.Start & entry.Pinned);

    /// <summary>The term with the pinned bits filled in.</summary>
    private Term Refresh(Term term) => Substitute(term, _lastPin, follows: false);

    /// <summary>Replaces each cell by its pinned start; or, in a term of a stretch that follows, by its present term.</summary>
    private Term Substitute(Term term, long stamp, bool follows)
    {
        if (term.IsConstant || !follows && (term.CellFilter & _pinnedFilter) == 0) return term;
        if (term.Kind == TermKind.Cell) return follows ? Read(term.Cell) : StartOf(Touch(term.Cell));
        if (term.SubstitutedAt == stamp) return term.Substituted!;

        var (parts, changed) = (terms.Table.Rent(), false);
        foreach (var part in term.Parts)
        {
            var source = Substitute(part.Source, stamp, follows);
            changed |= source != part.Source;
            parts.Add(part with { Source = source });
        }
        var result = terms.Table.Return(parts, changed ? terms.Remake(term, CollectionsMarshal.AsSpan(parts)) : term);
        if (follows) result = Limit(result);
        term.SubstitutedAt = stamp;
        return term.Substituted = result;
    }

    private sealed class Entry(Cell cell, Term leaf, bool isControl)
    {
        public readonly Cell Cell = cell;
        public readonly Term Leaf = leaf;

        /// <summary>It steers whenever it is read, so it is pinned at once.</summary>
        public readonly bool IsControl = isControl;

        public bool IsTouched;
        public long Start, Pinned;
        public int Branches;

        /// <summary>Null until it is written.</summary>
        public Term? Term;
    }
}
