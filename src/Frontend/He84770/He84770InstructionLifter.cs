using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Program;
using static Recompiler.Frontend.He84770.Operation;

namespace Recompiler.Frontend.He84770;

/// <summary>What the CPU's IR needs of the chip around it. <c>pc</c> is for faults.</summary>
internal interface IHe84770BusLifter
{
    /// <summary>The length of a system clock.</summary>
    Value ClockTicks(IrBuilder ir);

    /// <summary>Whether an address is surely RAM.</summary>
    Value IsPlainRam(Value address);

    Value Load(IrBuilder ir, Value address, int pc);

    /// <summary>Writes, and then calls <paramref name="end"/> on each path with the statement that ends the block.</summary>
    void Store(IrBuilder ir, Value address, Value value, int pc, Action<Action> end);

    Value ReadDataRom(IrBuilder ir, int pc);

    void ClearWatchdog(IrBuilder ir);
}

/// <summary>One instruction of an ISA table as IR.</summary>
internal sealed class He84770InstructionLifter
{
    private readonly IrBuilder _ir;
    private readonly He84770Program _program;
    private readonly IHe84770BusLifter _bus;
    private readonly He84770FlowLifter _flow;
    private readonly Opcode _opcode;
    private readonly int _pc, _operand;
    private readonly Value _clock;

    private He84770InstructionLifter(IrBuilder ir, He84770Program program, IHe84770BusLifter bus, int pc, Opcode opcode)
    {
        (_ir, _program, _bus, _pc, _opcode) = (ir, program, bus, pc, opcode);
        (_flow, _operand, _clock) = (new He84770FlowLifter(ir, program.Isa, pc), program.OperandAt(pc, opcode), bus.ClockTicks(ir));
    }

    private IsaRow Row => _opcode.Row;
    private Cell Register => Row.WorksOnX ? X : Acc;

    public static void Lift(IrBuilder ir, He84770Program program, IHe84770BusLifter bus, int pc)
    {
        if (program.OpcodeAt(pc) is not { } opcode)
        {
            // With no row there is no length, and so no next instruction: the CPU stays where it is.
            ir.Raise(pc < program.Rom.Length ? FaultKind.IllegalOpcode : FaultKind.OutsideRom, pc);
            ir.Set(Pc, pc);
            ir.Retire(bus.ClockTicks(ir) * IsaTable.StallCycles);
            ir.Next();
        }
        else if (opcode.Row.Operation < Operation.Jump) new He84770InstructionLifter(ir, program, bus, pc, opcode).LiftData();
        else new He84770InstructionLifter(ir, program, bus, pc, opcode).LiftControl();
    }

    private void LiftData()
    {
        var cell = Row.Mode switch { AddressingMode.Implied => Register, AddressingMode.X => X, _ => null };
        var address = cell is null && Row.Mode != AddressingMode.Immediate ? Address() : null;

        // A pointer seldom leads to a register, and to compile every register at every use would swamp the rest.
        if (address is { IsConstant: false }) _ir.If(!_bus.IsPlainRam(address), _ir.Decline);
        if (Row.Mode == AddressingMode.PointerIncrement) CountUp(Dpl, Dph);
        var operand = Row.Operation >= Store ? 0 : cell is not null ? _ir.Get(cell)
            : address is null ? _operand : _bus.Load(_ir, address, _pc);
        var (wide, carry) = Compute(operand);
        var result = wide & 0xFF;
        if (Row.SetsZ) _ir.Set(Z, result.Is(0));
        if (Row.SetsC) _ir.Set(C, carry!);
        if (Row.To == Destination.Register) _ir.Set(Register, result);
        if (Row.To == Destination.Operand && cell is not null) _ir.Set(cell, result);

        if (Row.When == Condition.Always) Finish(skips: false);
        else _ir.If(result.Is(0), () => Finish(Row.When == Condition.Zero), () => Finish(Row.When == Condition.NotZero));

        // The write comes last: it may move the page that the CPU is in, or replace the flags.
        void Finish(bool skips)
        {
            Advance(skips);
            var cycles = skips ? Row.TakenCycles : Row.Cycles;
            if (Row.To == Destination.Operand && address is not null) _bus.Store(_ir, address, result, _pc, next => End(cycles, next));
            else End(cycles, _ir.Next);
        }
    }

    private (Value Result, Value? Carry) Compute(Value m)
    {
        var bit = 1 << _opcode.Bit;
        var borrowFlip = _program.Isa.BorrowClearsCarry ? 1 : 0;
        return Row.Operation switch
        {
            Load => (m, null),
            And or Test => (Held() & m, null),
            Or => (Held() | m, null),
            Xor => (Held() ^ m, null),
            Add => Sum(Held() + m),
            AddWithCarry => Sum(Held() + m + _ir.Get(C)),
            Subtract or Compare => Difference(Held(), m),
            SubtractWithBorrow => Difference(Held(), m + (_ir.Get(C) ^ borrowFlip)),
            Increment => Sum(m + 1),
            Decrement => Difference(m, 1),
            ShiftLeft => (m << 1, m >> 7),
            ShiftRight => (m >> 1, m & 1),
            RotateLeft => (m << 1 | m >> 7, m >> 7),
            RotateRight => (m >> 1 | m << 7, m & 1),
            RotateLeftThroughCarry => (m << 1 | _ir.Get(C), m >> 7),
            RotateRightThroughCarry => (m >> 1 | _ir.Get(C) << 7, m & 1),
            Complement => (m ^ 0xFF, null),
            SwapNibbles => (m << 4 | m >> 4, null),
            SetBit => (m | bit, null),
            ClearBit => (m & ~bit, null),
            TestBit => (m & bit, null),
            Store => (Held(), null),
            Clear => (0, null),
            _ => (Move(m), null),
        };

        Value Held() => _ir.Get(Register);

        static (Value, Value) Sum(Value sum) => (sum, sum >> 8);

        (Value, Value) Difference(Value from, Value amount) => (from - amount, (from < amount) ^ borrowFlip);
    }

    // The operations that do more than work out a byte.
    private Value Move(Value operand)
    {
        switch (Row.Operation)
        {
            case Exchange:
                var held = _ir.Get(Register);
                _ir.Set(Register, operand);
                return held;
            case Push:
                _flow.Push(operand);
                return operand;
            case Pop:
                return _flow.Pop();
            default:
                var data = _bus.ReadDataRom(_ir, _pc);
                if (Row.Operation == ReadRomAndAdvance) CountUp(Tpl, Tph, Tpp);
                return data;
        }
    }

    private Value Address()
    {
        switch (Row.Mode)
        {
            case AddressingMode.Direct: return _operand;
            case AddressingMode.Banked: return _ir.Get(Dph) << 8 | _operand;
            case AddressingMode.Indexed: return _ir.Get(X) + _operand & 0xFFFF;
            case AddressingMode.Indirect:
                Value first = _bus.Load(_ir, _operand, _pc), second = _bus.Load(_ir, _operand + 1, _pc);
                return Row.HighByteFirst ? first << 8 | second : second << 8 | first;
            default: return _ir.Get(Dph) << 8 | _ir.Get(Dpl);
        }
    }

    private void CountUp(params Cell[] lowFirst)
    {
        Value carry = 1;
        foreach (var cell in lowFirst)
        {
            var sum = _ir.Get(cell) + carry;
            _ir.Set(cell, sum);
            carry = sum >> 8;
        }
    }

    private void LiftControl()
    {
        if (Row.When == Condition.Always) Act();
        else
        {
            var flag = _ir.Get(Row.When is Condition.Zero or Condition.NotZero ? Z : C);
            _ir.If(Row.When is Condition.Zero or Condition.Carry ? flag : !flag, Act, () =>
            {
                Advance(skips: false);
                End(Row.Cycles, _ir.Next);
            });
        }
    }

    private void Act()
    {
        switch (Row.Operation)
        {
            case Operation.Jump or Call:
                var target = Target();
                if (Row.Operation == Call) _flow.PushAddress(Here + Row.Length);
                _flow.JumpTo(target);
                break;
            case Return or ReturnFromInterrupt:
                if (Row.Operation == ReturnFromInterrupt && _program.Isa.InterruptSavesFlags) _flow.PopFlags();
                _flow.JumpTo(_flow.PopAddress());
                break;
            default:
                Advance(Row.Operation == Skip);
                break;
        }
        switch (Row.Operation)
        {
            case SetCarry or ClearCarry: _ir.Set(C, Row.Operation == SetCarry ? 1 : 0); break;
            case ClearWatchdog: _bus.ClearWatchdog(_ir); break;
            case DisableInterrupts: _ir.Set(Op1, _ir.Get(Op1) & ~He84770Registers.Inte); break;
            case EnableInterrupts or ReturnFromInterrupt:
                _ir.Set(Op1, _ir.Get(Op1) | He84770Registers.Inte);
                _ir.If(_ir.Get(Irq), () => End(Row.TakenCycles, _ir.Leave));
                break;
        }
        End(Row.TakenCycles, _ir.Next);
    }

    private Value Here => _ir.Get(CodeSegment) << PageBits | _pc & OffsetMask;

    private Value Target() => Row.Mode switch
    {
        AddressingMode.Direct => Row.OperandWidth == 16 ? _operand : Here & -1 << Row.OperandWidth | _operand,
        AddressingMode.Relative => Here + (Row.Length + Row.Displacement(_operand)),
        _ => Address(),
    };

    private void Advance(bool skips)
    {
        var length = Row.Length + (skips ? _program.LengthAt(_pc + Row.Length) : 0);
        if ((_pc & OffsetMask) + length < PageBytes) _ir.Set(Pc, _pc + length);
        else _flow.JumpTo(Here + length);
    }

    private void End(int cycles, Action next)
    {
        _ir.Retire(_clock * cycles);
        next();
    }
}
