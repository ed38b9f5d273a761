using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Tests.Engines;

public sealed class BlockEmitterTests
{
    public static TheoryData<string> Chips => [.. Catalogue.Models.Select(model => model.Name)];

    [Theory, MemberData(nameof(Chips))]
    public unsafe void Compiled_steps_do_what_interpreted_ones_do(string name)
    {
        var scenario = Scenario.Random(Catalogue.Find(name), 7) with { StateSeed = 7 };
        var (expected, actual) = (scenario.Boot(Engine.Interpreter), scenario.Boot(Engine.Interpreter));
        var (program, compiled) = (new FlatProgram(expected.Chip.Lifter), new HashSet<FlatCode>());
        expected.Begin(Budget.Never / 2);
        actual.Begin(Budget.Never / 2);
        for (var round = 0; round < 300 && compiled.Count < 12 && expected.State.Budget.Remaining > 0; round++)
        {
            if (Both(program.Schedule) == Step.Next) Both(program.Instruction((int)expected.State[expected.Chip.Lifter.Pc]));
            Both(program.CatchUp);
        }

        Step Both(FlatCode code)
        {
            compiled.Add(code);
            var end = Evaluator.Run(code, expected.State, expected.Faults, new NoWitness(), out _);
            Assert.Equal(end, code.Compiled((nint)actual.State.Pointer, actual.Faults, out _));
            Assert.True(expected.State.Words.SequenceEqual(actual.State.Words));
            Assert.Equal(expected.Faults.Raised, actual.Faults.Raised);
            return end;
        }
    }

    [Fact]
    public unsafe void Every_operation_agrees_at_the_edges()
    {
        var state = new StateBlock(new StateLayout());
        long[] edges = [0, 1, -1, 63, 64, 255, long.MinValue, long.MaxValue];
        foreach (var op in Enum.GetValues<Op>().Where(op => op is >= Op.Add and <= Op.Select))
        {
            var any = Known.Of(Budget.RemainingCell);
            var code = new Observation(ir => new Value(op, any, ir.Get(Budget.RemainingCell), ir.Get(Budget.EventAtCell), 5)).Code;
            foreach (var (a, b) in edges.SelectMany(a => edges.Select(b => (a, b))))
            {
                (state.Budget.Remaining, state.Budget.EventAt) = (a, b);
                code.Compiled((nint)state.Pointer, null, out var result);
                Assert.Equal((op, a, b, Arithmetic.Apply(op, a, b, 5, null)), (op, a, b, result));
            }
        }
    }
}
