using Recompiler.Frontend.Sharp;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Sharp;
using Recompiler.IR;

namespace Recompiler.Chips.Sharp;

/// <summary>The reference meaning of standby, wake-up and the wait for ACL.</summary>
internal readonly unsafe struct SharpCore(StateBlock state, SharpCpu cpu, SharpBus bus) : ICore
{
    private readonly Budget* _budget = (Budget*)state.Pointer;
    private readonly SharpState* _s = state.Part<SharpState>();

    public int Pc => _s->Pc;
    public bool Asleep => _s->Mode >= SharpState.Standby;

    public void CatchUp(long ticks)
    {
        bus.Advance(ticks);
        if (Asleep) _s->UntilCycle = (byte)(_s->UntilCycle - ticks & cpu.ClocksPerCycle - 1);
    }

    public bool Schedule()
    {
        if (!Asleep)
        {
            // Nothing interrupts these chips: they learn the time only by asking.
            _budget->Grant(Budget.Never);
            return true;
        }

        if (_s->Mode == SharpState.Held) _budget->Sleep(Budget.Never);
        else if (_s->UntilCycle > 0) _budget->Sleep(_s->UntilCycle);
        else if (_s->Mode == SharpState.Starting) _s->Mode = SharpState.Running;
        else if (_s->Gamma == 0 && bus.ReadK() == 0) _budget->Sleep(SharpState.DividerPeriod - _s->Div);
        else
        {
            cpu.Wake();
            _s->Mode = SharpState.Woken;
            _budget->Remaining -= cpu.ClocksPerCycle;
            _budget->TakeLag();
        }
        return false;
    }

    public void Execute() => cpu.Step();
}
