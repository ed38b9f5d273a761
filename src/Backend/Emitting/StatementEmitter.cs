using System.Reflection.Emit;
using System.Text;
using Recompiler.IR;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.Backend;

/// <summary>
/// Writes statements into one method, whose parameters are a <see cref="Host"/>, the state, the fault log and one more.
/// How control leaves a block is up to the subclass.
/// </summary>
internal abstract class StatementEmitter
{
    private static int _made;

    private readonly Host _host = new();

    protected StatementEmitter(string name, Type result, Type lastParameter, StringBuilder? listing)
    {
        Type[] parameters = [typeof(Host), typeof(nint), typeof(FaultLog), lastParameter];
        Method = new($"{name}{Interlocked.Increment(ref _made)}", result, parameters, typeof(Host), skipVisibility: true)
        {
            InitLocals = false,
        };
        Il = new IlWriter(Method.GetILGenerator(), listing);
        Values = new ValueEmitter(Il, _host);
    }

    public DynamicMethod Method { get; }

    protected IlWriter Il { get; }
    protected ValueEmitter Values { get; }

    /// <summary>Makes the runtime compile the method.</summary>
    protected T Compile<T>() where T : Delegate => Method.CreateDelegate<T>(_host);

    /// <summary>If the block falls through, <paramref name="choice"/> is left in <paramref name="result"/>.</summary>
    protected void Emit(Block block, Value? choice = null, LocalBuilder? result = null)
    {
        var depth = Values.Depth;
        EmitStatements(block);
        if (choice is not null && !block.Ends)
        {
            Values.Push(choice);
            Il.Store(result!);
        }
        Values.Forget(depth);
    }

    protected virtual void EmitStatements(Block block) => block.ForEach(Emit);

    protected virtual void Emit(Statement statement)
    {
        switch (statement)
        {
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
            case If branch: Branch(branch); break;
            case Raise raise:
                Il.Emit(Ldarg_0, Ldarg_2);
                Il.Int32(_host.IndexOf(raise.Kind));
                Values.Push(raise.Pc);
                Values.Push(raise.Remaining);
                Il.Call(typeof(Host).GetMethod(nameof(Host.Raise))!);
                break;
            case Tally tally: Count(tally); break;
            default: throw new InvalidOperationException($"{statement.GetType().Name} was not lowered");
        }
    }

    protected void Address(int offset)
    {
        Il.Emit(Ldarg_1);
        Il.Int32(offset);
        Il.Emit(Add);
    }

    private void Branch(If branch)
    {
        var result = branch.Choice is null ? null : Values.Define(branch.Choice.Result);
        var otherwise = Il.NewLabel();
        Values.BranchIf(branch.Condition, false, otherwise);
        Emit(branch.Then, branch.Choice?.Then, result);
        if (branch.Else.Count == 0 && result is null)
        {
            Il.Mark(otherwise);
            return;
        }
        var done = Il.NewLabel();
        Il.Branch(Br, done);
        Il.Mark(otherwise);
        Emit(branch.Else, branch.Choice?.Else, result);
        Il.Mark(done);
    }

    private void Count(Tally tally)
    {
        Values.Push(tally.Index);
        Il.Int64(tally.Counters.Counts.Length - 1);
        Il.Emit(And);
        Il.Int64(_host.AddressOf(tally.Counters.Counts));
        Il.Emit(Add, Conv_I);

        // count + 1 - ((count + 1) >> 8) stops at 255 without a branch.
        if (tally.Fills) Il.Emit(Ldc_I4_M1, Stind_I1);
        else Il.Emit(Dup, Ldind_U1, Ldc_I4_1, Add, Dup, Ldc_I4_8, Shr, Sub, Stind_I1);
    }

    private void Address(CellArray array, Value index)
    {
        Address(array.Offset);
        Values.Push(index);
        Il.Emit(Conv_I);
        if (array.ElementSize > 1)
        {
            Il.Int32(array.ElementSize);
            Il.Emit(Mul);
        }
        Il.Emit(Add);
    }

    private void Load(int size, Value result)
    {
        Il.Emit(size switch { 1 => Ldind_U1, 2 => Ldind_U2, 4 => Ldind_U4, _ => Ldind_I8 }, Conv_U8);
        Il.Store(Values.Define(result));
    }

    private void Store(int size, Value value)
    {
        Values.Push(value);
        if (size < 8) Il.Emit(Conv_I4);
        Il.Emit(size switch { 1 => Stind_I1, 2 => Stind_I2, 4 => Stind_I4, _ => Stind_I8 });
    }
}
