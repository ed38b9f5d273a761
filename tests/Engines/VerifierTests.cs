using Recompiler.Frontend.Iz7013;
using Recompiler.IR;

namespace Recompiler.Tests.Engines;

public class VerifierTests
{
    private static readonly Cell Flag = Iz7013Cells.Z;

    [Fact]
    public void Refuses_a_path_that_does_not_end() => AssertRefused("does not end", IrBuilder.Build(ir => ir.If(ir.Get(Flag), ir.Next)));

    [Fact]
    public void Refuses_a_statement_after_the_end() => AssertRefused("follows the end", [new Continue(false), new Continue(false)]);

    [Fact]
    public void Refuses_a_jump_out_of_the_region() => AssertRefused("leaves the region", [new Jump(new Node(1, 0, []))]);

    [Fact]
    public void Refuses_a_value_used_outside_its_arm() => AssertRefused("not defined", IrBuilder.Build(ir =>
    {
        Value inner = null;
        ir.If(ir.Get(Flag), () => inner = ir.Get(Iz7013Cells.Cf));
        ir.Set(Flag, inner);
        ir.Next();
    }));

    private static void AssertRefused(string complaint, Block body) =>
        Assert.Contains(complaint,
            Assert.Throws<InvalidOperationException>(() => Verifier.Check(new Region([new Node(0, 0, []) { Body = body }]))).Message);
}
