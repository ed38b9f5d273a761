using System.Runtime.CompilerServices;
using Recompiler.Frontend.He84770;
using Recompiler.Interpreter;
using Recompiler.Interpreter.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The reference meaning of the HE84770's modes and interrupts.</summary>
internal readonly unsafe struct He84770Core : ICore
{
    private readonly StateBlock _state;
    private readonly Budget* _budget;
    private readonly He84770State* _s;
    private readonly He84770Program _program;
    private readonly He84770Mask _mask;
    private readonly He84770Reset _reset;
    private readonly He84770Timers _timers;
    private readonly He84770Bus _bus;
    private readonly He84770Cpu<He84770Bus> _cpu;

    public He84770Core(StateBlock state, FaultLog faults, He84770Program program, He84770Mask mask, He84770Reset reset)
    {
        (_state, _program, _mask, _reset) = (state, program, mask, reset);
        _budget = (Budget*)state.Pointer;
        _s = state.Part<He84770State>();
        _timers = new He84770Timers(_s, program.Isa, mask);
        _bus = new He84770Bus(state, faults, program, mask, _timers);
        _cpu = new He84770Cpu<He84770Bus>(_s, program, _bus);
    }

    public int Pc => (int)_s->Pc;
    public bool Asleep => _s->Mode != He84770State.Running || _program.IsAbsent;

    public void CatchUp(long ticks) => _timers.CatchUp(ticks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Schedule()
    {
        if (_s->Mode >= He84770State.Sleeping) return Sleep(Budget.Never);
        if (_mask.HasWatchdog && _s->Watchdog >= He84770State.WatchdogPeriod)
        {
            _bus.Raise(He84770Faults.WatchdogReset);
            _reset.Apply(_state);
            _s->UntilScan = (ushort)((_s->Keys[0] | _s->Keys[1]) != 0 ? _mask.FramePeriods : 0);
        }
        if (_s->Mode == He84770State.Idle)
        {
            if (_s->Irq == 0) return Sleep(_timers.UntilEvent());
            _s->Op2 |= (byte)((_s->Irq & He84770Timers.Requests) != 0 ? Tcwk : Pnwk);
            _s->Mode = He84770State.Running;
        }
        if (_program.IsAbsent) return Sleep(_timers.UntilEvent());
        if ((_s->Op1 & Inte) != 0 && _s->Irq != 0 && EnterInterrupt()) return false;
        _budget->Grant(_timers.UntilEvent());
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Execute()
    {
        // An instruction that changes the clock still runs on the old one.
        var clock = _timers.ClockTicks;
        _budget->Retire(clock * _cpu.Execute());
    }

    private bool Sleep(long ticks)
    {
        _budget->Sleep(ticks);
        return false;
    }

    private bool EnterInterrupt()
    {
        foreach (var interrupt in _program.Isa.Interrupts)
        {
            if ((_s->Irq & interrupt.Request) == 0) continue;
            _s->Irq -= (byte)interrupt.Request;
            _cpu.EnterInterrupt(_program.Entry(interrupt.Vector));
            _budget->Remaining -= _timers.ClockTicks * _program.Isa.InterruptCycles;
            return true;
        }
        return false;
    }
}
