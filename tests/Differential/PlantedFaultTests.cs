using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Fuzzing.Differential;
using Recompiler.IR;
using Xunit.Abstractions;
using static Recompiler.Tests.Differential.LifterFault;

namespace Recompiler.Tests.Differential;

/// <summary>Each fault must be found on generated programs, blamed on the right part, and shrunk to a few instructions.</summary>
public class PlantedFaultTests(ITestOutputHelper output)
{
    private const int MostPrograms = 200, FewInstructions = 4;

    private static readonly Dictionary<string, (string Chip, LifterFault Fault)> InLifters = new()
    {
        ["an addition loses its carry"] = ("iz7013", new("AI", Without("Cf"))),
        ["a compare inverts Z"] = ("iz7013", new("SI/", Changing("Z", value => !value))),
        ["a jump lets an interrupt follow"] = ("iz7013", new("JMP", Without("Jumped"))),
        ["a branch lets an interrupt follow"] = ("iz7013", new("JNZ", Without("Jumped"))),
        ["an underflow goes unreported"] = ("iz7013", new("RTN", Dropping<Raise>(_ => true))),
        ["a complement leaves the top bit"] = ("sm5a", new("COMA", Changing("A", value => value ^ 8))),
        ["an exchange keeps BM"] = ("sm500", new("EXC", Without("Bm"))),
        ["a call takes a cycle too many"] = ("sm510", new("TM", Slower)),
        ["a test never skips"] = ("sm511", new("TC", Changing("Skip", _ => 0))),
        ["an addition loses its digit carry"] = ("em78p153", new("ADD", Without("Dc"))),
        ["a call pushes the wrong address"] = ("em78p862a", new("CALL", Changing("Stack", value => value ^ 1))),
        ["a rotation sets the carry"] = ("he84770", new("rolc", Changing("C", _ => 1))),
        ["a push stores nothing"] = ("he84770", new("push", Without("Stack"))),
    };

    private static readonly Dictionary<string, (string Chip, LifterFault Fault)> InTimers = new()
    {
        ["the timer wakes one count late"] = ("iz7013", new(Schedule, Changing("Timer", value => value + 1))),
        ["an interrupt's entry takes too long"] = ("iz7013", new(Schedule, Slower)),
        ["the divider never sets the second flag"] = ("sm510", new(Schedule, Without("Gamma"))),
        ["the divider lacks its top stage"] = ("sm5a", new(CatchUp, Changing("Div", value => value & 0x3FFF))),
        ["the prescaler stands still"] = ("em78p153", new(CatchUp, Without("Prescaler"))),
        ["the crystal's phase is lost"] = ("em78p862a", new(CatchUp, Changing("Phase", _ => 0))),
        ["the first timer skips odd counts"] = ("he84770", new(CatchUp, Changing("Timer1", value => value & ~1))),
    };

    private static readonly Dictionary<string, (string Chip, Optimizations Pass, Func<Block, Block> Spoil)> InPasses = new()
    {
        ["a live flag is taken for dead"] = ("iz7013", Optimizations.DeadStores, body => body.Rewrite(Without("Z"))),
        ["an indexed store is taken for dead"] = ("sm510", Optimizations.DeadStores, body => body.Rewrite(Dropping<WriteAt>(_ => true))),
        ["odd constants fold to even ones"] =
            ("em78p153", Optimizations.Constants, body => body.Rewrite(Changing("A", value => value.IsConstant ? value & ~1 : value))),
        ["linked instructions are not counted"] =
            ("sm5a", Optimizations.Linking, body => body.Rewrite(Without(Budget.InstructionsCell.Name))),
        ["a merged guard lets an instruction too many run"] = ("iz7013", Optimizations.GuardMerging, Lax),
        ["the emitter gets no faults"] = ("iz7013", Optimizations.None, body => body.Rewrite(Dropping<Raise>(_ => true))),
    };

    public static TheoryData<string> LifterFaults => [.. InLifters.Keys];
    public static TheoryData<string> TimerFaults => [.. InTimers.Keys];
    public static TheoryData<string> PassFaults => [.. InPasses.Keys];

    [Theory, MemberData(nameof(LifterFaults))]
    public void A_fault_in_a_lifter_is_traced_to_its_instruction(string name)
    {
        var (chip, fault) = InLifters[name];
        var report = Catch(new FaultyModel(Catalogue.Find(chip), fault), new()).ToString();
        Assert.Contains("the lifter and the interpreter disagree", report);
        Assert.Matches($@"first differing instruction: .* {fault.Where}\s", report);
    }

    [Theory, MemberData(nameof(TimerFaults))]
    public void A_fault_in_a_timer_is_caught(string name) => Assert.Contains(
        "the lifter and the interpreter disagree",
        Catch(new FaultyModel(Catalogue.Find(InTimers[name].Chip), InTimers[name].Fault), new()).Cause);

    [Theory, MemberData(nameof(PassFaults))]
    public void A_fault_in_a_pass_is_traced_to_that_pass(string name)
    {
        var (chip, pass, spoil) = InPasses[name];
        var report = Catch(Catalogue.Find(chip), new()
        {
            AfterPasses = (region, enabled) =>
                region.Nodes.ForEach(node => node.Body = enabled.HasFlag(pass) ? spoil(node.Body) : node.Body),
        });
        Assert.Contains(pass == Optimizations.None ? "compiled code differs" : $"{pass}", report.Cause);
    }

    [Fact]
    public void An_engine_that_throws_has_diverged() => Assert.Contains(
        "jit threw InvalidOperationException: planted",
        Catch(Catalogue.Find("iz7013"), new() { AfterPasses = (_, _) => throw new InvalidOperationException("planted") }).ToString());

    [Fact]
    public void Warp_runs_the_lifter_too_and_the_report_shows_both_states() => Assert.Matches(
        @"before +interpreter +lifter\n(.*\n)*cf +(\d) +(?!\2)\d +\2 +<\n",
        Catch(new FaultyModel(Catalogue.Find("iz7013"), new("AI", Without("Cf"))), new(), Engine.Warp).ToString());

    private DivergenceReport Catch(ChipModel model, EngineSettings settings, Engine engine = Engine.Jit)
    {
        var comparison = new Comparison(model, Engine.Interpreter, engine) { Settings = settings, LongestRound = 512 };
        var divergence = Enumerable.Range(1, MostPrograms).Select(seed => comparison.Play(seed, () => true))
            .FirstOrDefault(found => found is not null);
        Assert.NotNull(divergence);
        var report = new DivergenceReport(divergence.Narrow(() => true));
        output.WriteLine($"found in program {comparison.Programs}\n{report}");
        Assert.InRange(report.Text.Program.Length, 0, FewInstructions);
        return report;
    }

    private static bool Writes(Statement statement, string field) =>
        (statement switch { Write write => write.Cell.Name, WriteAt write => write.Array.Name, _ => "" }).Split('[', '+')[0] == field;

    private static Action<Statement, Block> Dropping<T>(Func<T, bool> which) => (statement, kept) =>
    {
        if (statement is not T typed || !which(typed)) kept.Add(statement);
    };

    private static Action<Statement, Block> Without(string field) => Dropping<Statement>(statement => Writes(statement, field));

    private static Action<Statement, Block> Changing(string field, Func<Value, Value> change) => (it, kept) => kept.Add(it switch
    {
        Write write when Writes(write, field) => write with { Value = change(write.Value) & write.Cell.Mask },
        WriteAt write when Writes(write, field) => write with { Value = change(write.Value) & write.Array[0].Mask },
        _ => it,
    });

    private static void Slower(Statement statement, Block kept) =>
        kept.Add(statement is Spend spend ? spend with { Ticks = spend.Ticks + 2 } : statement);

    private static Block Lax(Block body) =>
    [
        .. body.Select(statement => statement switch
        {
            If { Condition.Op: Op.Less, Then: [.., Leave { Reason: LeaveReason.Budget }] } guard =>
                guard with { Condition = guard.Condition.A + 1 < guard.Condition.B, Else = Lax(guard.Else) },
            If branch => branch with { Then = Lax(branch.Then), Else = Lax(branch.Else) },
            _ => statement,
        }),
    ];
}
