namespace Recompiler.IR;

/// <summary>Rewrites a block from top to bottom: forwards stores to loads, folds what is known, and drops arms that cannot run.</summary>
internal class Simplifier(Facts facts, Optimizations enabled)
{
    private readonly Dictionary<Value, Value> _variables = new(ReferenceEqualityComparer.Instance);
    private Dictionary<Value, Value>? _rewritten;

    protected Scope Scope { get; private set; } = new(facts);
    protected Block Output { get; private set; } = [];
    protected Optimizations Enabled => enabled;

    /// <summary>The result has variables of its own. A simplifier runs once.</summary>
    public Block Run(Block block)
    {
        Simplify(block);
        return Output;
    }

    private void Simplify(Block block)
    {
        foreach (var statement in block)
        {
            if (Output.Ends) return;
            switch (statement)
            {
                case Read read: _variables[read.Result] = Get(read.Cell, read.Result.Known); break;
                case Write write: Set(write.Cell, Rewrite(write.Value)); break;
                case ReadAt read: _variables[read.Result] = GetAt(read.Array, Rewrite(read.Index), read.Result.Known); break;
                case WriteAt write: SetAt(write.Array, Rewrite(write.Index), Rewrite(write.Value)); break;
                case If branch:
                    Branch(Rewrite(branch.Condition), () => Simplify(branch.Then), () => Simplify(branch.Else), branch.Choice);
                    break;
                case Spend spend: Spend(Rewrite(spend.Ticks), Rewrite(spend.Instructions)); break;
                case Guard guard: Guard(guard); break;
                case Decline: End(new Leave(LeaveReason.Budget)); break;
                case Raise raise: Output.Add(new Raise(raise.Kind, Rewrite(raise.Pc), Rewrite(raise.Remaining))); break;
                case Tally tally: Output.Add(tally with { Index = Rewrite(tally.Index) }); break;
                default: End((Terminator)statement); break;
            }
        }
    }

    protected virtual void Spend(Value ticks, Value instructions)
    {
        Output.Add(new Spend(ticks, instructions));
        Scope.Slots.Remove(Budget.RemainingCell);
        Scope.Slots.Remove(Budget.InstructionsCell);
    }

    protected virtual void Guard(Guard guard) => Output.Add(guard);

    protected virtual void End(Terminator terminator) => Output.Add(terminator);

    /// <summary>Whether a store waits until something needs it to be in the state.</summary>
    protected virtual bool Delays => false;

    protected Value Get(Cell cell) => Get(cell, Known.Of(cell));

    protected void Set(Cell cell, Value value)
    {
        if (Scope[cell].Value is { } old && Scope.Settle(old).Equals(value)) return;
        Scope[cell] = new(value, value.Known, Delays);
        if (!Delays) Output.Add(new Write(cell, value));
    }

    /// <summary>Stores the waiting values of the cells that pass a test.</summary>
    protected void Flush(Func<Cell, bool> wanted)
    {
        if (!Delays) return;
        foreach (var cell in new List<Cell>(Scope.Slots.Keys))
            if (wanted(cell)) Flush(cell, Scope, Output);
    }

    protected void Branch(Value condition, Action then, Action otherwise, Choice? choice = null)
    {
        if (condition.IsConstant || condition.Known.Ones != 0)
        {
            var taken = condition.Known.Ones != 0;
            (taken ? then : otherwise)();
            if (choice is not null && !Output.Ends) _variables[choice.Result] = Rewrite(taken ? choice.Then : choice.Else);
            return;
        }

        // Registers wait on, in the hope of being overwritten. Memory would only be stored once in every arm.
        Flush(cell => cell.Kind == CellKind.Memory);
        Arm first = RunArm(condition, true, then, choice?.Then), second = RunArm(condition, false, otherwise, choice?.Else);
        if (first.Body.Ends || second.Body.Ends)
        {
            var (ending, other) = first.Body.Ends ? (first, second) : (second, first);
            Output.Add(new If(first.Body.Ends ? condition : !condition, ending.Body, []));
            Output.AddRange(other.Body);
            Scope = other.Scope;
            if (other.Result is not null) _variables[choice!.Result] = other.Result;
            return;
        }

        Join(first, second);
        var empty = first.Body.Count == 0 && second.Body.Count == 0;
        if (choice is not null)
        {
            Value ifSet = first.Result!, ifZero = second.Result!;
            var pure = empty || ifSet.Equals(ifZero);
            var result = _variables[choice.Result] = pure
                ? condition.Pick(ifSet, ifZero)
                : Value.Variable(ifSet.Known.Either(ifZero.Known));
            choice = pure ? null : new Choice(result, ifSet, ifZero);
        }
        if (!empty) Output.Add(new If(condition, first.Body, second.Body, choice));
    }

    private static void Flush(Cell cell, Scope scope, Block output)
    {
        if (scope[cell] is not { Dirty: true } slot) return;
        output.Add(new Write(cell, scope.Settle(slot.Value!)));
        scope[cell] = slot with { Dirty = false };
    }

    private Arm RunArm(Value condition, bool holds, Action write, Value? result)
    {
        var (outerScope, outerOutput) = (Scope, Output);
        (Scope, Output, _rewritten) = (Scope.Given(condition, holds), [], null);
        write();
        var arm = new Arm(Output, Scope, result is null || Output.Ends ? null : Rewrite(result));
        (Scope, Output, _rewritten) = (outerScope, outerOutput, null);
        return arm;
    }

    private void Join(Arm first, Arm second)
    {
        foreach (var cell in new HashSet<Cell>([.. first.Scope.Slots.Keys, .. second.Scope.Slots.Keys]))
        {
            Scope.Slot a = first.Scope[cell], b = second.Scope[cell];
            if (a.Value is not null && a.Value.Equals(b.Value))
            {
                Scope[cell] = a.Dirty ? a : b;
                continue;
            }
            Flush(cell, first.Scope, first.Body);
            Flush(cell, second.Scope, second.Body);
            var known = (a.Value is null ? a.Known : first.Scope.Settle(a.Value).Known)
                .Either(b.Value is null ? b.Known : second.Scope.Settle(b.Value).Known);
            Scope[cell] = new(known.IsConstant ? (Value)known.Low : null, known);
        }
    }

    private Value Get(Cell cell, Known promised)
    {
        var slot = Scope[cell];
        if (slot.Value is not null) return Scope.Settle(slot.Value);
        var result = Value.Variable(slot.Known.And(promised));
        Output.Add(new Read(result, cell));
        Scope[cell] = new(result, result.Known);
        return result;
    }

    // An index can fold to one outside the array only in an arm that never runs.
    private static Cell? Fixed(CellArray array, Value index) =>
        index.IsConstant && (ulong)index.Number < (ulong)array.Length ? array[(int)index.Number] : null;

    private Value GetAt(CellArray array, Value index, Known promised)
    {
        if (Fixed(array, index) is { } cell) return Get(cell);
        Flush(array.Contains);
        var result = Value.Variable(promised);
        Output.Add(new ReadAt(result, array, index));
        return result;
    }

    private void SetAt(CellArray array, Value index, Value value)
    {
        if (Fixed(array, index) is { } only)
        {
            Set(only, value);
            return;
        }
        Flush(array.Contains);
        Output.Add(new WriteAt(array, index, value));
        foreach (var cell in Scope.CellsIn(array))
        {
            var position = (cell.Offset - array.Offset) / array.ElementSize;
            if (index.Is(position).Known.High != 0) Scope[cell] = new(null, Scope[cell].Known.Either(value.Known));
        }
    }

    private Value Rewrite(Value value)
    {
        if (value.IsConstant) return value;
        if (value.Op == Op.Variable) return Scope.Settle(_variables[value]);
        _rewritten ??= new(ReferenceEqualityComparer.Instance);
        if (_rewritten.TryGetValue(value, out var done)) return done;

        var a = Rewrite(value.A);
        var result = value.Op switch
        {
            Op.Lookup when a.IsConstant && enabled.HasFlag(Optimizations.RomReads) => ((Table)value.Target!)[a.Number],
            Op.Select when a.IsConstant => Rewrite(a.Number != 0 ? value.B : value.C),
            _ => Algebra.Make(value.Op, a, RewriteIfAny(value.B), RewriteIfAny(value.C), value.Target),
        };
        return _rewritten[value] = Scope.Settle(result);
    }

    private Value? RewriteIfAny(Value? value) => value is null ? null : Rewrite(value);

    private sealed record Arm(Block Body, Scope Scope, Value? Result);
}
