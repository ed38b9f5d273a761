using System.Reflection;
using System.Reflection.Emit;
using System.Text;

namespace Recompiler.Backend;

/// <summary>Writes IL, measures it against the limits of the runtime's optimiser, and keeps a listing on request.</summary>
internal sealed class IlWriter(ILGenerator il, StringBuilder? listing)
{
    private readonly Stack<LocalBuilder> _free = [];
    private int _instructions, _variableUses, _blocks;

    /// <summary>RyuJIT stops optimising a method at 1.</summary>
    public double Fullness =>
        Math.Max(Math.Max(il.ILOffset / 60_000.0, _instructions / 20_000.0), Math.Max(_variableUses / 8000.0, _blocks / 2000.0));

    public LocalBuilder TakeLocal() => _free.TryPop(out var local) ? local : il.DeclareLocal(typeof(long));

    public void Release(LocalBuilder local) => _free.Push(local);

    public Label NewLabel() => il.DefineLabel();

    public void Mark(Label label)
    {
        _blocks++;
        listing?.Append('L').Append(label.Id).Append(":\n");
        il.MarkLabel(label);
    }

    public void Emit(params ReadOnlySpan<OpCode> codes)
    {
        foreach (var code in codes)
        {
            if (code == OpCodes.Ldarg_0 || code == OpCodes.Ldarg_1 || code == OpCodes.Ldarg_2) _variableUses++;
            il.Emit(Note(code, ""));
        }
    }

    public void Branch(OpCode code, Label target)
    {
        if (code != OpCodes.Br) _blocks++;
        il.Emit(Note(code, listing is null ? "" : $"L{target.Id}"), target);
    }

    public void Switch(Label[] targets) =>
        il.Emit(Note(OpCodes.Switch, string.Join(", ", targets.Select(target => $"L{target.Id}"))), targets);

    public void Call(MethodInfo method) => il.Emit(Note(OpCodes.Call, method.Name), method);

    public void Int32(int number) => il.Emit(Note(OpCodes.Ldc_I4, number), number);

    public void Int64(long number)
    {
        if (number != (int)number)
        {
            il.Emit(Note(OpCodes.Ldc_I8, number), number);
            return;
        }
        Int32((int)number);
        Emit(OpCodes.Conv_I8);
    }

    public void Load(LocalBuilder local) => Access(OpCodes.Ldloc, local);

    public void Store(LocalBuilder local) => Access(OpCodes.Stloc, local);

    private void Access(OpCode code, LocalBuilder local)
    {
        _variableUses++;
        il.Emit(Note(code, local.LocalIndex), local);
    }

    private OpCode Note<T>(OpCode code, T operand)
    {
        _instructions++;
        listing?.Append($"    {code.Name} {operand}".TrimEnd()).Append('\n');
        return code;
    }
}
