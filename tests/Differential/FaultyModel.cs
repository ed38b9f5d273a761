using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Interpreter;
using Recompiler.IR;
using Statement = Recompiler.IR.Statement;

namespace Recompiler.Tests.Differential;

/// <summary>Replaces statements of a lifter. <paramref name="Where"/> is a mnemonic, or one of the constants.</summary>
internal sealed record LifterFault(string Where, Action<Statement, Block> Rewrite)
{
    public const string CatchUp = "catching up", Schedule = "the scheduler";
}

/// <summary>A chip whose interpreter is sound and whose lifter is not.</summary>
internal sealed class FaultyModel(ChipModel sound, LifterFault fault) : ChipModel
{
    public override string Name => sound.Name;
    public override string Description => sound.Description;
    public override string Evidence => sound.Evidence;
    public override IEnumerable<ChipOption> Options => sound.Options;

    public override Dialect DialectFor(ChipOptions options) => sound.DialectFor(options);

    public override Chip Create(Image image, ChipOptions options) => new FaultyChip(this, sound.Create(image, options), fault);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        sound.RandomProgram(random, instructions, options);

    public override ushort Filler(ChipOptions options) => sound.Filler(options);

    public override ChipOptions RandomOptions(Random random) => sound.RandomOptions(random);

    private sealed class FaultyChip(ChipModel model, Chip sound, LifterFault fault) : Chip(model, sound.Image, sound.Options)
    {
        public override Lifter Lifter { get; } = new FaultyLifter(sound, fault);
        public override ushort[] CodeWords => sound.CodeWords;
        public override long TicksPerSecond => sound.TicksPerSecond;
        public override long ShortestInstruction => sound.ShortestInstruction;
        public override long MaxInputLead => sound.MaxInputLead;
        public override IReadOnlyList<InputPin> Inputs => sound.Inputs;
        public override IReadOnlyList<OutputPin> Outputs => sound.Outputs;
        public override Observation Sounding => sound.Sounding;
        public override OutputPin Speaker => sound.Speaker;
        public override IReadOnlyList<Segment> Segments => sound.Segments;
        public override IReadOnlyList<Register> Registers => sound.Registers;
        public override Observation Mode => sound.Mode;
        public override int RamLength => sound.RamLength;

        public override Cell RamCell(int address) => sound.RamCell(address);

        public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) => sound.CreateInterpreter(state, faults);

        public override long InputLead(StateBlock state) => sound.InputLead(state);

        public override void PowerOn(StateBlock state) => sound.PowerOn(state);

        public override void Scramble(StateBlock state, Random random) => sound.Scramble(state, random);
    }

    private sealed class FaultyLifter(Chip sound, LifterFault fault) : LifterWrapper(sound.Lifter)
    {
        public override void Instruction(IrBuilder ir, int pc) =>
            Lift(ir, Disassembler.Line(sound.Dialect, sound.Image.Words, pc).Text.Split(' ')[0], inner => base.Instruction(inner, pc));

        public override void CatchUp(IrBuilder ir, bool eventDue) => Lift(ir, LifterFault.CatchUp, inner => base.CatchUp(inner, eventDue));

        public override void Schedule(IrBuilder ir) => Lift(ir, LifterFault.Schedule, base.Schedule);

        private void Lift(IrBuilder ir, string where, Action<IrBuilder> lift)
        {
            if (where == fault.Where) IrBuilder.Build(lift).Rewrite(fault.Rewrite).ForEach(ir.Add);
            else lift(ir);
        }
    }
}
