using System.Reflection.Emit;
using System.Text;
using Recompiler.IR;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.Backend;

/// <summary>
/// Turns a lowered region into one method: it takes the state and the number of a node, and returns the number of an exit.
/// </summary>
internal sealed class RegionEmitter
{
    private static int _made;

    private readonly IlWriter _il;
    private readonly ValueEmitter _values;
    private readonly Dictionary<Node, Label> _labels = [];
    private readonly Dictionary<Cell, LocalBuilder> _budget = [];
    private readonly LocalBuilder _exit;
    private readonly Label _epilogue;

    public RegionEmitter(Region region, FaultLog faults, StringBuilder? listing = null)
    {
        Method = new DynamicMethod($"region{Interlocked.Increment(ref _made)}", typeof(long), [typeof(Host), typeof(nint), typeof(int)],
            typeof(Host), skipVisibility: true)
        {
            InitLocals = false,
        };
        Host = new Host(faults);
        _il = new IlWriter(Method.GetILGenerator(), listing);
        _values = new ValueEmitter(_il, Host);
        (_exit, _epilogue) = (_il.TakeLocal(), _il.NewLabel());
        foreach (var node in region.Nodes) _labels[node] = _il.NewLabel();

        foreach (var cell in Budget.Cells)
        {
            Address(cell.Offset);
            _il.Emit(Ldind_I8);
            _il.Store(_budget[cell] = _il.TakeLocal());
        }
        _il.Emit(Ldarg_2);
        _il.Switch([.. region.Nodes.Select(node => _labels[node])]);
        foreach (var node in region.Nodes)
        {
            _il.Mark(_labels[node]);
            _values.CountUses(node.Body);
            Emit(node.Body, null, null);
        }

        _il.Mark(_epilogue);
        foreach (var cell in Budget.Cells)
        {
            Address(cell.Offset);
            _il.Load(_budget[cell]);
            _il.Emit(Stind_I8);
        }
        _il.Load(_exit);
        _il.Emit(Ret);
    }

    public DynamicMethod Method { get; }
    public Host Host { get; }
    public List<Exit> Exits { get; } = [];

    /// <inheritdoc cref="IlWriter.Fullness"/>
    public double Fullness => _il.Fullness;

    /// <summary>Makes the runtime compile the method.</summary>
    public Func<nint, int, long> CreateDelegate() => Method.CreateDelegate<Func<nint, int, long>>(Host);

    private void Emit(Block block, Value? choice, LocalBuilder? result)
    {
        var depth = _values.Depth;
        // The constants stored just before leaving go into a table, which keeps the rare ways out short.
        var ending = block.StartOfExit;
        List<Write> constants = [];
        for (var index = 0; index < block.Count; index++)
        {
            if (index >= ending && block[index] is Write write)
            {
                constants.RemoveAll(earlier => earlier.Cell == write.Cell);
                if (write.Value.IsConstant && write.Cell.Kind != CellKind.Budget)
                {
                    constants.Add(write);
                    continue;
                }
            }
            if (block[index] is IR.Leave leave) Emit(new Exit(leave, constants));
            else Emit(block[index]);
        }
        if (choice is not null)
        {
            _values.Push(choice);
            _il.Store(result!);
        }
        _values.Forget(depth);
    }

    private void Emit(Exit exit)
    {
        _il.Int64(Exits.Count);
        _il.Store(_exit);
        _il.Branch(Br, _epilogue);
        Exits.Add(exit);
    }

    private void Emit(Statement statement)
    {
        switch (statement)
        {
            case Read { Cell.Kind: CellKind.Budget } read:
                _il.Load(_budget[read.Cell]);
                _il.Store(_values.Define(read.Result));
                break;
            case Write { Cell.Kind: CellKind.Budget } write:
                _values.Push(write.Value);
                _il.Store(_budget[write.Cell]);
                break;
            case Read read:
                Address(read.Cell.Offset);
                Load(read.Cell.Size, read.Result);
                break;
            case Write write:
                Address(write.Cell.Offset);
                Store(write.Cell.Size, write.Value);
                break;
            case ReadAt read:
                Address(read.Array, read.Index);
                Load(read.Array.ElementSize, read.Result);
                break;
            case WriteAt write:
                Address(write.Array, write.Index);
                Store(write.Array.ElementSize, write.Value);
                break;
            case If branch: Emit(branch); break;
            case Jump jump: _il.Branch(Br, _labels[jump.Target]); break;
            case Raise raise:
                _il.Emit(Ldarg_0);
                _il.Int32(Host.IndexOf(raise.Kind));
                _values.Push(raise.Pc);
                _values.Push(raise.Remaining);
                _il.Call(typeof(Host).GetMethod(nameof(Host.Raise))!);
                break;
            case Tally tally: Emit(tally); break;
            default: throw new InvalidOperationException($"{statement.GetType().Name} was not lowered");
        }
    }

    private void Emit(If branch)
    {
        var result = branch.Choice is null ? null : _values.Define(branch.Choice.Result);
        var otherwise = _il.NewLabel();
        _values.BranchIf(branch.Condition, false, otherwise);
        Emit(branch.Then, branch.Choice?.Then, result);
        if (branch.Else.Count == 0 && result is null)
        {
            _il.Mark(otherwise);
            return;
        }
        var done = _il.NewLabel();
        _il.Branch(Br, done);
        _il.Mark(otherwise);
        Emit(branch.Else, branch.Choice?.Else, result);
        _il.Mark(done);
    }

    // count + 1 - ((count + 1) >> 8) stops at 255 without a branch.
    private void Emit(Tally tally)
    {
        _values.Push(tally.Index);
        _il.Int64(tally.Counters.Counts.Length - 1);
        _il.Emit(And);
        _il.Int64(Host.AddressOf(tally.Counters.Counts));
        _il.Emit(Add, Conv_I, Dup, Ldind_U1, Ldc_I4_1, Add, Dup, Ldc_I4_8, Shr, Sub, Stind_I1);
    }

    private void Address(int offset)
    {
        _il.Emit(Ldarg_1);
        _il.Int32(offset);
        _il.Emit(Add);
    }

    private void Address(CellArray array, Value index)
    {
        Address(array.Offset);
        _values.Push(index);
        _il.Emit(Conv_I);
        if (array.ElementSize > 1)
        {
            _il.Int32(array.ElementSize);
            _il.Emit(Mul);
        }
        _il.Emit(Add);
    }

    private void Load(int size, Value result)
    {
        _il.Emit(size switch { 1 => Ldind_U1, 2 => Ldind_U2, 4 => Ldind_U4, _ => Ldind_I8 }, Conv_U8);
        _il.Store(_values.Define(result));
    }

    private void Store(int size, Value value)
    {
        _values.Push(value);
        if (size < 8) _il.Emit(Conv_I4);
        _il.Emit(size switch { 1 => Stind_I1, 2 => Stind_I2, 4 => Stind_I4, _ => Stind_I8 });
    }
}
