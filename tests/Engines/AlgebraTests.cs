using Recompiler.Backend;
using Recompiler.Engines.Warp;
using Recompiler.Frontend.Iz7013;
using Recompiler.IR;

namespace Recompiler.Tests.Engines;

/// <summary>The JIT and warp each simplify expressions in their own way. Both must agree with plain arithmetic.</summary>
public class AlgebraTests
{
    private static readonly Cell[] Cells = [Iz7013Cells.R[0], Iz7013Cells.R[1], Iz7013Cells.Cf, Iz7013Cells.Timer, Iz7013Cells.Sp];
    private static readonly long[] Constants =
        [0, 1, 1, 2, 3, 4, 7, 8, 8, 15, 16, 0xF0, 255, 255, 256, 4095, -1, -2, -256, 63, 1L << 40, long.MinValue];

    private static readonly Op[] Operations =
    [
        Op.Add, Op.Add, Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.And, Op.And, Op.And, Op.Or, Op.Xor, Op.ShiftLeft, Op.ShiftRight,
        Op.ShiftRight, Op.Equal, Op.Less, Op.Min, Op.Max, Op.Select,
    ];

    [Fact]
    public void Simplified_values_and_terms_equal_plain_arithmetic()
    {
        var (random, state) = (new Random(1), new StateBlock(Iz7013Cells.Layout));
        for (var round = 1; round <= 6000; round++)
        {
            foreach (var cell in Cells) state[cell] = random.Next(3) == 0 ? cell.Max : random.NextInt64(cell.Max + 1);
            var terms = new Terms();
            List<(long Number, Value Value, Term Term)> made = [];
            var reads = IrBuilder.Build(ir => made.AddRange(Cells.Select(cell => (state[cell], ir.Get(cell), terms.Start(cell)))));
            (long Number, Value Value, Term Term) Constant(long number) => (number, number, terms.Constant(number));
            (long Number, Value Value, Term Term) Pick(int constantOdds) => random.Next(constantOdds) == 0
                ? Constant(Constants[random.Next(Constants.Length)])
                : made[^(1 + random.Next(random.Next(made.Count) + 1))];

            for (var step = 0; step < 14; step++)
            {
                var op = Operations[random.Next(Operations.Length)];
                var (a, b, c) = (Pick(8), Pick(2), op == Op.Select ? Pick(2) : Constant(0));
                var number = Arithmetic.Apply(op, a.Number, b.Number, c.Number, null);
                var value = Algebra.Make(op, a.Value, b.Value, op == Op.Select ? c.Value : null);
                var term = terms.Apply(op, a.Term, b.Term, c.Term, null);
                made.Add((number, value, term));

                Evaluator.Run(new FlatCode(reads, value), state, null, out var result);
                var known = value.Known;
                var where = $"round {round}, step {step}: {op}({a.Number}, {b.Number}, {c.Number}) = {number}";
                Assert.True(result == number && (number & known.Zeros | ~number & known.Ones) == 0 && number >= known.Low
                    && number <= known.High, $"value in {where}");
                Assert.True(term.Evaluate(state, round) == number && (number & ~term.Possible) == 0, $"term in {where}");
            }
        }
    }
}
