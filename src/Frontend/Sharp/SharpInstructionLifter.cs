using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;
using Op = Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Frontend.Sharp;

/// <summary>What lifted instructions need of the chip around them.</summary>
internal interface ISharpPeripherals
{
    bool ReportsStackFaults { get; }

    /// <summary>The segment decoder, by CN x 16 + A.</summary>
    Table Digits { get; }

    Value ClocksPerCycle(IrBuilder ir);

    Value ReadK(IrBuilder ir);

    /// <summary>Moves the divider on.</summary>
    void Advance(IrBuilder ir, Value clocks);

    /// <summary>Brings the divider and the melody controller up to date, and returns the controller's bits.</summary>
    Value SettleMelody(IrBuilder ir);
}

/// <summary>Lifts one instruction: those that the whole family shares here, and a group's own in its subclass.</summary>
internal abstract class SharpInstructionLifter(IrBuilder ir, SharpRom rom, ISharpPeripherals chip, int pc)
{
    protected IrBuilder Ir => ir;
    protected SharpRom Rom => rom;
    protected SharpVariant Variant => rom.Variant;
    protected ISharpPeripherals Chip => chip;
    protected int Address => pc;
    protected SharpInstruction I { get; } = rom.At(pc);

    /// <summary>The row of RAM that M is in.</summary>
    protected abstract Value Row { get; }

    // Only the first instruction after a sleep has this to care about, and it is always at the same address.
    private Value Woken => pc == Variant.WakeAddress ? ir.Get(Mode).Is(SharpState.Woken) : 0;

    public void Lift()
    {
        if (Variant.RomIndex(pc) is null) ir.Raise(FaultKind.OutsideRom, pc);
        ir.Set(Pc, I.Next);
        ir.If(ir.Get(Skip), () =>
        {
            ir.Set(Skip, 0);
            Retire(I.Bytes);
            Continue();
        });
        LiftShared();
        End();
    }

    /// <summary>An instruction of one group. It may end the block itself.</summary>
    protected abstract void LiftOwn();

    /// <summary>Sets the PC from the stack.</summary>
    protected abstract void Pop();

    protected abstract void ClearDivider();

    protected void End(byte previous = SharpState.AfterOther)
    {
        Retire(I.Cycles);
        Continue(previous);
    }

    /// <summary>Ends the block on each arm, so that the JIT knows on each whether the next instruction runs.</summary>
    protected void SkipIf(Value condition) => ir.If(condition, () =>
    {
        ir.Set(Skip, 1);
        End();
    });

    protected Value DividerNow() => ir.Get(Div) + ir.Lag;

    protected void CatchUp() => chip.Advance(ir, ir.TakeLag());

    protected void StackFault(Value condition, FaultKind kind)
    {
        if (chip.ReportsStackFaults) ir.If(condition, () => ir.Raise(kind, pc));
    }

    /// <summary>Ends an instruction that sets the clock rate, which already counts for it, and for a wake-up just before it.</summary>
    protected void EndAtRate(bool slow)
    {
        Value before = chip.ClocksPerCycle(ir), woken = Woken, after = slow ? 4 : 2;
        ir.Set(Sm511Cells.Slow, slow ? 1 : 0);
        ir.Retire(after * I.Cycles + woken.Pick(after - before, 0));
        chip.Advance(ir, ir.TakeLag() + after - woken.Pick(0, before));
        ir.Set(Mode, SharpState.Running);
        Continue();
    }

    private void Retire(int cycles)
    {
        var clocks = chip.ClocksPerCycle(ir);
        ir.Retire(clocks * cycles);
        ir.If(Woken, () =>
        {
            chip.Advance(ir, clocks);
            ir.Set(Mode, SharpState.Running);
        });
    }

    private void Continue(byte previous = SharpState.AfterOther)
    {
        ir.Set(Previous, previous);
        ir.Next();
    }

    private void LiftShared()
    {
        switch (I.Operation)
        {
            case Op.Undefined: ir.Raise(FaultKind.IllegalOpcode, pc); break;
            case Op.Skip: break;
            case Op.Rm: Update(m => m & ~(1 << I['k'])); break;
            case Op.Sm: Update(m => m | 1 << I['k']); break;
            case Op.Add: ir.Set(A, ir.Get(A) + Load()); break;
            case Op.Addc: AddWithCarry(); break;
            case Op.Adx: AddConstant(I['n']); break;
            case Op.Coma: ir.Set(A, ir.Get(A) ^ 15); break;
            case Op.Exbla: SwapBl(); break;
            case Op.Exc: Exchange(); break;
            case Op.Exci:
                Exchange();
                Increment();
                break;
            case Op.Excd:
                Exchange();
                Decrement();
                break;
            case Op.Lda:
                ir.Set(A, Load());
                FlipBm();
                break;
            case Op.Lax:
                ir.If(ir.Get(Previous).IsNot(SharpState.AfterLax), () => ir.Set(A, I['n']));
                End(SharpState.AfterLax);
                break;
            case Op.Lb:
                ir.Set(Bm, (Variant.IsGroup5A ? 0 : ir.Get(Bm) & 4) | I['m']);
                ir.Set(Bl, Variant.ShortBl[I['s']]);
                break;
            case Op.Lbl:
                ir.Set(Bm, I['m'] % (1 << Variant.BmBits));
                ir.Set(Bl, I['l']);
                break;
            case Op.Incb: Increment(); break;
            case Op.Decb: Decrement(); break;
            case Op.Rc: ir.Set(C, 0); break;
            case Op.Sc: ir.Set(C, 1); break;
            case Op.Tal: SkipIf(ir.Get(PinBa)); break;
            case Op.Tb: SkipIf(ir.Get(PinB)); break;
            case Op.Tc: SkipIf(!ir.Get(C)); break;
            case Op.Tam: SkipIf(ir.Get(A).Is(Load())); break;
            case Op.Tmi: SkipIf(Load().Bit(I['k'])); break;
            case Op.Ta0: SkipIf(!ir.Get(A)); break;
            case Op.Tabl: SkipIf(ir.Get(A).Is(ir.Get(Bl))); break;
            case Op.Tis:
                CatchUp();
                SkipIf(!ir.Get(Gamma));
                ir.Set(Gamma, 0);
                break;
            case Op.Rtn: Pop(); break;
            case Op.Rtns:
                Pop();
                ir.Set(Skip, 1);
                break;
            case Op.Atr: ir.Set(R, ir.Get(A)); break;
            case Op.Atbp: ir.Set(Bp, ir.Get(A)); break;
            case Op.Kta: ir.Set(A, chip.ReadK(ir)); break;
            case Op.Dta: ir.Set(A, DividerNow() >> 11); break;
            case Op.Idiv: ClearDivider(); break;
            case Op.Cend:
                Retire(I.Cycles);
                ir.Set(Previous, SharpState.AfterOther);
                ir.Set(Mode, SharpState.Standby);
                ir.Set(UntilCycle, 0);
                ir.Reschedule();
                break;
            default: LiftOwn(); break;
        }
    }

    private void AddWithCarry()
    {
        var sum = ir.Get(A) + Load() + ir.Get(C);
        ir.Set(A, sum);
        ir.If(sum > 15, () =>
        {
            ir.Set(C, 1);
            SkipIf(1);
        });
        ir.Set(C, 0);
    }

    // Adding 10 undoes the 6 of a decimal addition, and never skips.
    private void AddConstant(int constant)
    {
        var sum = ir.Get(A) + constant;
        ir.Set(A, sum);
        if (constant != 10) SkipIf(sum > 15);
    }

    private void SwapBl()
    {
        var a = ir.Get(A);
        ir.Set(A, ir.Get(Bl));
        ir.Set(Bl, a);
    }

    private void Exchange()
    {
        var a = ir.Get(A);
        ir.Set(A, Update(_ => a));
        FlipBm();
    }

    private void FlipBm()
    {
        if (I['r'] != 0) ir.Set(Bm, ir.Get(Bm) ^ I['r']);
    }

    private void Increment() => MoveBl(1, Variant.BlSkipsAt);

    private void Decrement() => MoveBl(15, 15);

    private void MoveBl(int by, int skipsAt)
    {
        var bl = ir.Get(Bl) + by & 15;
        ir.Set(Bl, bl);
        SkipIf(bl.Is(skipsAt));
    }

    private Value Load() => Update(null);

    /// <summary>Reads M, and replaces it if there is a change. Returns what was there.</summary>
    private Value Update(Func<Value, Value>? change)
    {
        Value row = Row, column = ir.Get(Bl);
        if (Variant.MirrorsRam) return Access(Value.Min(row, Variant.RamRows - 1), Value.Min(column, Variant.RamColumns - 1));
        return ir.Choose(column < Variant.RamColumns, () => Access(row, column), () => ir.Unmapped(pc));

        Value Access(Value y, Value x)
        {
            var index = y << 4 | x;
            var m = ir.Get(Ram, index);
            if (change is not null) ir.Set(Ram, index, change(m));
            return m;
        }
    }
}
