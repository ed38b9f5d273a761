using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>
/// Tells the firmware's own decisions from those of the chip's machinery. A value is data unless it comes only from
/// time, the stack, banks, masks, a pending skip and the like.
/// </summary>
internal sealed class DataFlow
{
    private readonly HashSet<Cell> _machinery;
    private readonly Dictionary<Value, bool> _isData = new(ReferenceEqualityComparer.Instance);

    public DataFlow(Chip chip, Block block)
    {
        var lifter = chip.Lifter;
        var pins = chip.Inputs.SelectMany(pin => pin.Level.Cells);
        _machinery = [.. Budget.Cells, .. lifter.PathCells, .. lifter.Settings.Except(pins), .. lifter.ReturnAddresses(cell => cell.Max)];
        Follow(block);
    }

    public bool IsData(Value? value)
    {
        if (value is null || value.IsConstant) return false;
        if (_isData.TryGetValue(value, out var known)) return known;
        return _isData[value] = value.Op != Op.Variable && (IsData(value.A) || IsData(value.B) || IsData(value.C));
    }

    /// <summary>Whether the branch picks, by data, where the program goes on.</summary>
    public bool Decides(If branch) => (branch.Then.Ends || branch.Else.Ends) && IsData(branch.Condition);

    /// <summary>The first part of an expression that is data and passes a test.</summary>
    public Value? Find(Value? value, Func<Value, bool> wanted) =>
        !IsData(value) ? null : wanted(value!) ? value : Find(value!.A, wanted) ?? Find(value.B, wanted) ?? Find(value.C, wanted);

    private void Follow(Block block)
    {
        foreach (var statement in block)
        {
            if (statement is Read read) _isData[read.Result] = !_machinery.Contains(read.Cell);
            if (statement is ReadAt indexed) _isData[indexed.Result] = !_machinery.Contains(indexed.Array[0]);
            if (statement is not If branch) continue;
            Follow(branch.Then);
            Follow(branch.Else);
            if (branch.Choice is { } choice) _isData[choice.Result] = IsData(choice.Then) || IsData(choice.Else);
        }
    }
}
