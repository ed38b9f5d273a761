using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Frontend.Em78;

// Idioms that are taken in one step, as far as they end before the next event: delay loops, waiting loops and tables.
internal abstract partial class Em78InstructionLifter
{
    private readonly Em78DelayLoops _loops = new(rom, profile);
    private bool _stepwise;

    private Table Words => field ??= new("rom", rom);

    public override Lifter Stepwise()
    {
        var copy = (Em78InstructionLifter)MemberwiseClone();
        copy._stepwise = true;
        return copy;
    }

    // A sum with the PC that lands in the run of RETLs after it. As a look-up, the index steers neither the JIT nor warp.
    private void ReadTable(IrBuilder ir, int pc, Value staysInPlace)
    {
        var first = pc + 1;
        var entries = rom.Skip(first).Take(0x100 - first % 0x100)
            .TakeWhile(word => profile.Instructions.Decode(word)?.Operation == Em78Operation.Retl).Count();
        if (_stepwise || entries == 0) return;

        Value index = ir.Get(A), ticks = CycleTicks(ir) * 2;
        ir.If(staysInPlace & index < entries & ticks < ir.Slack, () =>
        {
            ir.Retire(ticks);
            ir.Set(A, Value.Lookup(Words, index + first));
            Go(ir, _calls.Pop(ir, index + first), 2);
        });
    }

    // Whole turns, from the jump at this address round to it again.
    private void SkipTurns(IrBuilder ir, int jump)
    {
        if (_stepwise || _loops.ClosedBy(jump) is not { } loop) return;
        Value repeats = 1;
        foreach (var address in loop.ZeroAtStart) repeats &= !LoadRam(ir, address);
        foreach (var (address, bit, value) in loop.Tests)
            repeats &= (profile.IsRam(address) ? LoadRam(ir, address) : Peek(ir, address)).Bit(bit).Is(value);

        ir.If(repeats, () =>
        {
            Value turn = CycleTicks(ir) * loop.Cycles, room = ir.Slack;
            foreach (var test in loop.Tests.Where(test => test.Address == Em78Profile.TccRegister))
                room = Value.Min(room, UntilTccFlips(ir, test.Bit));
            var turns = loop.Counter is { } counter ? CountTurns(ir, counter, loop.Step, turn, room) : (room - 1) / turn;
            if (loop.HasEffects) ir.If(turns, () => SpendWithEffects(ir, loop, turns, jump));
            else ir.Leap(turns * turn, turns * loop.Instructions);
        });
    }

    private Value CountTurns(IrBuilder ir, int counter, int step, Value turn, Value room)
    {
        Value count = LoadRam(ir, counter), left = (step < 0 ? count - 1 : ~count) & 0xFF;
        var turns = ir.Choose(left * turn < room, () => left, () => (room - 1) / turn);
        StoreRam(ir, counter, count + turns * step);
        return turns;
    }

    private void SpendWithEffects(IrBuilder ir, Em78DelayLoop loop, Value turns, int jump)
    {
        if (loop.A is { } accumulator) ir.Set(A, accumulator);
        if (loop.SetsZ) ir.Set(Z, 1);
        foreach (var (address, value) in loop.Stores) StoreRam(ir, address, value);

        // Reading a port can have an effect, which is the same however often it is read.
        foreach (var (address, _, _) in loop.Tests.Where(test => !profile.IsRam(test.Address))) LoadSpecial(ir, address, jump);

        var cycle = CycleTicks(ir);
        ir.Leap((turns * loop.Cycles - (loop.CyclesFromWdtc ?? 0)) * cycle, turns * loop.Instructions);
        if (loop.CyclesFromWdtc is not { } rest) return;

        // The grant stays. It is early now, which does no harm, and the next WDTC renews it.
        ClearWatchdog(ir, regrant: false);
        ir.Set(T, 1);
        ir.Set(P, 1);
        ir.Spend(cycle * rest, 0);
    }
}
