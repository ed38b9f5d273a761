using Recompiler.IR;

namespace Recompiler.Hooks;

/// <summary>Stops before each instruction that may set off a hook, and leaves every other to run at full speed.</summary>
internal sealed class TrapLifter(Lifter stepwise, HookSet hooks) : LifterWrapper(stepwise)
{
    private readonly Dictionary<int, bool> _traps = [];

    public bool Traps(int pc) => _traps.TryGetValue(pc, out var known) ? known : _traps[pc] = MayMatter(pc);

    public override void Instruction(IrBuilder ir, int pc)
    {
        if (Traps(pc)) ir.Add(new Leave(LeaveReason.Stop));
        else base.Instruction(ir, pc);
    }

    private bool MayMatter(int pc)
    {
        var matters = Array.Exists(hooks.Instructions, hook => hook.Code.Holds(pc));
        IrBuilder.Build(ir => base.Instruction(ir, pc))
            .Walk(statement => matters = matters || Array.Exists(hooks.Memory, hook => hook.MayHear(statement)));
        return matters;
    }
}
