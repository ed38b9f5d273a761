using Recompiler.Backend;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Hooks;

/// <summary>Moves a machine that has hooks: it evaluates the IR a step at a time, and tells the hooks what each step did.</summary>
internal sealed class Stepper : IStepper
{
    // After this many instructions that no hook cares for, compiled code takes over again.
    private const int Lull = 32;
    private const int MostSteps = 1 << 18;

    private readonly Machine _machine;
    private readonly Simulation _simulation;
    private readonly StateBlock _state;
    private readonly Lifter _lifter;
    private readonly FlatProgram _program;
    private readonly List<Access> _accesses = [];
    private HookSet _hooks = new([]);
    private TrapLifter? _traps;
    private Executor? _unwatched;
    private int _faultsTold, _untrapped;
    private long _entryTicks;

    public Stepper(Machine machine)
    {
        (_machine, _simulation, _state) = (machine, machine.Simulation, machine.Simulation.State);
        _lifter = _simulation.Chip.Lifter.Stepwise();
        _program = new FlatProgram(_lifter);
        _simulation.Restored += () =>
        {
            _faultsTold = _simulation.Faults.Raised.Count;
            foreach (var hook in _hooks.Signals) hook.Restored();
        };
    }

    public bool IsRunning { get; private set; }

    private int Pc => (int)_state[_lifter.Pc];
    private Int128 Now => _simulation.Faults.StopTick - _state.Budget.Remaining;

    public void Use(HookSet hooks)
    {
        if (_hooks.Faults.Length == 0) _faultsTold = _simulation.Faults.Raised.Count;
        (_hooks, _unwatched, _untrapped) = (hooks, null, 0);
        _traps = hooks.OnlyInstructionsMatter ? new TrapLifter(_lifter, hooks) : null;
    }

    public bool Advance(Int128 stop, StopCondition? until)
    {
        if (until is null && _untrapped >= Lull)
        {
            if (!(_unwatched ??= _simulation.ExecutorOf(_traps!)).RunEveryInstruction(stop)) return false;
            _untrapped = 0;
        }

        var before = _simulation.Instructions;
        IsRunning = true;
        try
        {
            return TakeSteps(stop, until);
        }
        finally
        {
            IsRunning = false;
            _simulation.Statistics.Interpreted += _simulation.Instructions - before;
        }
    }

    private bool TakeSteps(Int128 stop, StopCondition? until)
    {
        // A buzzer that sounds through a sleep is sampled all the way, so the host gets a word in more often.
        var end = _hooks.Signals.Length == 0 ? stop : Int128.Min(stop, _simulation.Now + _simulation.Chip.TicksPerSecond);
        _simulation.Begin(_simulation.Slice(end));
        foreach (var hook in _hooks.Signals) hook.Watch.TouchAll();
        Conclude(_hooks, Pc);

        var (granted, faulted, faultsSeen) = (false, false, _simulation.Faults.Raised.Count);
        for (var steps = 0; _state.Budget.Remaining > 0; steps++)
        {
            var (start, isInstruction) = (_simulation.Now, granted && _state.Budget.Slack > 0);
            if (isInstruction && until == StopCondition.BeforeInstruction) return true;
            granted = (isInstruction ? Execute() : Schedule()) == Step.Next;
            if (!faulted && (isInstruction || granted) && until?.When?.Evaluate(_state) is not (null or 0)) return true;

            for (; !faulted && faultsSeen < _simulation.Faults.Raised.Count; faultsSeen++)
            {
                var fault = _simulation.Faults.Raised[faultsSeen];
                if (until?.OnFault?.Invoke(fault.Kind) != true) continue;
                (faulted, granted) = (true, false);
                _simulation.Begin(Int128.Max(Int128.Min(fault.Tick + 1, stop), _simulation.Now));
            }
            var yields = steps > MostSteps || _machine.Cancellation.IsCancellationRequested || until is null && _untrapped >= Lull;

            // A plain run never ends between a wake-up and the first instruction.
            if (yields && !faulted && _simulation.Now > start && (isInstruction || !granted || _entryTicks > 0)) break;
        }
        return faulted;
    }

    private Step Execute()
    {
        var (pc, start) = (Pc, _simulation.Now);
        foreach (var hook in _hooks.Instructions) hook.Notify(pc, start);
        _untrapped = _traps?.Traps(pc) == false ? Math.Min(_untrapped + 1, Lull) : 0;

        var hooks = _hooks;
        foreach (var hook in hooks.Signals) hook.Watch.Settle(start);
        _accesses.Clear();
        var end = Run(_program.Instruction(pc), new Witness(this, hooks) { NotesAccesses = hooks.Memory.Length > 0 });
        foreach (var hook in hooks.Signals) hook.Watch.Pass((long)(Now - start));
        Conclude(hooks, pc);
        foreach (var access in _accesses)
            foreach (var hook in hooks.Memory) hook.Notify(pc, start, access);
        return end;
    }

    private Step Schedule()
    {
        var (pc, hooks) = (Pc, _hooks);
        _entryTicks = 0;
        var end = Run(_program.Schedule, new Witness(this, hooks) { IsScheduler = true });
        if (_state.Budget.Lag > 0)
            foreach (var hook in hooks.Signals) hook.Watch.Pass(_entryTicks);
        Conclude(hooks, pc);
        if (_entryTicks > 0)
            foreach (var hook in hooks.Interrupts) hook.Notify(pc, _simulation.Now - _entryTicks, Pc);
        return end;
    }

    // Makes the state exact, as hooks may read it, and tells of signals and faults.
    private void Conclude(HookSet hooks, int pc)
    {
        Run(_program.CatchUp, new Witness(this, hooks));
        _simulation.Now = Now;
        foreach (var hook in hooks.Signals) hook.Watch.Settle(_simulation.Now);
        foreach (var hook in hooks.Signals) hook.Notify(pc);
        while (_faultsTold < _simulation.Faults.Raised.Count)
        {
            var fault = _simulation.Faults.Raised[_faultsTold++];
            foreach (var hook in hooks.Faults) hook.Notify(fault);
        }
    }

    private Step Run(FlatCode code, Witness witness) => Evaluator.Run(code, _state, _simulation.Faults, witness, out _);

    private readonly struct Witness(Stepper stepper, HookSet hooks) : IWitness
    {
        public bool IsScheduler { get; init; }
        public bool NotesAccesses { get; init; }

        // An instruction reads a cell once, however often its IR does, and not after it has written it.
        public void Reading(Cell cell)
        {
            if (!NotesAccesses) return;
            foreach (var access in stepper._accesses)
                if (access.Cell == cell) return;
            stepper._accesses.Add(new(cell, stepper._state[cell], IsWrite: false));
        }

        public void Writing(Cell cell, long value)
        {
            if (NotesAccesses) NoteWrite(cell, value);
            if (stepper._state[cell] == value) return;
            foreach (var hook in hooks.Signals)
            {
                if (!IsScheduler || cell != Budget.RemainingCell) hook.Watch.Touch(cell);
                else
                {
                    // The scheduler is going to sleep.
                    hook.Watch.Settle(stepper.Now);
                    hook.Watch.Pass(stepper._state[cell] - value);
                }
            }
        }

        // The only time that a scheduler spends awake is that of entering a vector.
        public void Spending(long ticks)
        {
            if (!IsScheduler) return;
            stepper._entryTicks = ticks;
            foreach (var hook in hooks.Signals) hook.Watch.Settle(stepper.Now);
        }

        private void NoteWrite(Cell cell, long value)
        {
            stepper._accesses.RemoveAll(access => access.IsWrite && access.Cell == cell);
            stepper._accesses.Add(new(cell, value, IsWrite: true));
        }
    }
}
