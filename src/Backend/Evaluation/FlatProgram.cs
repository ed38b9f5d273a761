using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A lifter's blocks as flat code, each made when it is first needed.</summary>
internal sealed class FlatProgram(Lifter lifter)
{
    private readonly Dictionary<int, FlatCode> _instructions = [];

    /// <summary>The size of the instructions made so far.</summary>
    public long Steps { get; private set; }

    public FlatCode CatchUp => field ??= new(IrBuilder.Build(ir => lifter.CatchUp(ir, eventDue: true)));

    public FlatCode Schedule => field ??= new(IrBuilder.Build(lifter.Schedule));

    public FlatCode Instruction(int pc) => _instructions.TryGetValue(pc, out var code) ? code : _instructions[pc] = Lift(pc);

    private FlatCode Lift(int pc)
    {
        var code = new FlatCode(IrBuilder.Build(ir => lifter.Instruction(ir, pc)));
        Steps += code.Steps.Length;
        return code;
    }
}
