using Recompiler.IR;

namespace Recompiler.Backend;

internal enum Step : byte
{
    Compute, Copy, Read, Write, ReadAt, WriteAt, JumpIfZero, Jump, Spend, Raise, Tally, Next, Reschedule, Stop, Done,
}

/// <summary>A step on numbered slots. A jump goes to step <see cref="Result"/>.</summary>
internal readonly record struct FlatStep(Step Kind, int Result = 0, int A = 0, int B = 0, int C = 0, Op Op = default,
    object? Target = null);

/// <summary>A lifted block as a straight list of steps, for running without the passes.</summary>
internal sealed class FlatCode
{
    private readonly List<FlatStep> _steps = [];
    private readonly List<long> _slots = [0];
    private readonly Block _block;
    private readonly Value? _result;
    private Dictionary<Value, int> _slotOf = [];

    public FlatCode(Block block, Value? result = null)
    {
        (_block, _result) = (block, result);
        Add(block);
        _steps.Add(new(Step.Done, A: result is null || block.Ends ? 0 : SlotOf(result)));
        Steps = [.. _steps];
        Slots = [.. _slots];
    }

    public FlatStep[] Steps { get; }

    /// <summary>The slots before the first step: constants are filled in.</summary>
    public long[] Slots { get; }

    /// <summary>How often it has been interpreted. Threads may lose a count, or both compile it, to no harm.</summary>
    public int Runs { get; set; }

    public BlockCode Compiled => field ??= BlockEmitter.Compile(_block, _result);

    public static Step StepOf(Terminator end) => end switch
    {
        Continue { ToScheduler: false } => Step.Next,
        Leave { Reason: LeaveReason.Stop } => Step.Stop,
        Continue or Leave => Step.Reschedule,
        _ => throw new InvalidOperationException("A jump belongs in a region"),
    };

    private void Add(Block block)
    {
        foreach (var statement in block)
        {
            if (statement is If branch) Add(branch);
            else if (statement is not Decline) _steps.Add(Flatten(statement));
        }
    }

    private FlatStep Flatten(Statement statement) => statement switch
    {
        Read read => new(Step.Read, Define(read.Result), Target: read.Cell),
        Write write => new(Step.Write, A: SlotOf(write.Value), Target: write.Cell),
        ReadAt read => new(Step.ReadAt, Define(read.Result), B: SlotOf(read.Index), Target: read.Array),
        WriteAt write => new(Step.WriteAt, A: SlotOf(write.Value), B: SlotOf(write.Index), Target: write.Array),
        Spend spend => new(Step.Spend, A: SlotOf(spend.Ticks), B: SlotOf(spend.Instructions)),
        Raise raise => new(Step.Raise, A: SlotOf(raise.Pc), B: SlotOf(raise.Remaining), Target: raise.Kind),
        Tally tally => new(Step.Tally, A: SlotOf(tally.Index), B: SlotOf(tally.Fills ? byte.MaxValue : 1), Target: tally.Counters),
        Terminator end => new(StepOf(end)),
        _ => throw new InvalidOperationException($"{statement.GetType().Name} belongs in a region"),
    };

    private void Add(If branch)
    {
        var result = branch.Choice is null ? 0 : Define(branch.Choice.Result);
        var test = Reserve(new(Step.JumpIfZero, A: SlotOf(branch.Condition)));
        AddArm(branch.Then, branch.Choice?.Then, result);
        if (branch.Else.Count > 0 || branch.Choice is not null)
        {
            var skip = Reserve(new(Step.Jump));
            Land(test);
            AddArm(branch.Else, branch.Choice?.Else, result);
            test = skip;
        }
        Land(test);
    }

    private void AddArm(Block arm, Value? choice, int result)
    {
        var outer = _slotOf;
        _slotOf = new(outer);
        Add(arm);
        if (choice is not null) _steps.Add(new(Step.Copy, result, SlotOf(choice)));
        _slotOf = outer;
    }

    private int Reserve(FlatStep jump)
    {
        _steps.Add(jump);
        return _steps.Count - 1;
    }

    private void Land(int jump) => _steps[jump] = _steps[jump] with { Result = _steps.Count };

    private int SlotOf(Value? value)
    {
        if (value is null) return 0;
        if (_slotOf.TryGetValue(value, out var slot)) return slot;
        if (value.IsConstant) return Define(value);
        if (value.Op == Op.Variable) throw new InvalidOperationException("A value is used outside the arm that made it");
        int a = SlotOf(value.A), b = SlotOf(value.B), c = SlotOf(value.C);
        _steps.Add(new(Step.Compute, slot = Define(value), a, b, c, value.Op, value.Target));
        return slot;
    }

    private int Define(Value value)
    {
        _slots.Add(value.IsConstant ? value.Number : 0);
        return _slotOf[value] = _slots.Count - 1;
    }
}
