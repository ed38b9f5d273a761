using System.Numerics;
using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>
/// The pass that adds coverage. It counts both ways of each branch and the targets of computed jumps, which costs warp nothing.
/// With <paramref name="withValues"/> it also counts how near each comparison came, the table entries read and the addresses
/// that were interrupted; warp would have to key on all of those.
/// </summary>
internal sealed class CoverageLifter(Chip chip, Lifter inner, Probes probes, Counters counters, bool withValues) : LifterWrapper(inner)
{
    private const int Distances = 32, ExactDistance = 8, WidestDistance = 256;

    // Keeps the targets of one place apart from those of the next.
    private const int Spread = 157;

    // A negative distance wraps round to the second half.
    private static readonly Table DistanceBuckets = new("distance",
        [.. Enumerable.Range(0, WidestDistance).Concat(Enumerable.Range(-WidestDistance, WidestDistance)).Select(Bucket)]);

    public override void Instruction(IrBuilder ir, int pc)
    {
        var step = IrBuilder.Build(plain => base.Instruction(plain, pc));
        var (flow, branches, comparisons) = (new DataFlow(chip, step), 0, 0);
        Instrument(step).ForEach(ir.Add);

        Block Instrument(Block block)
        {
            Block output = [];
            bool compared = !withValues, lookedUp = !withValues;
            foreach (var statement in block)
            {
                var outcome = statement switch
                {
                    If branch when flow.Decides(branch) => branch.Condition,
                    Write { Cell.Max: 1 } flag => flag.Value,
                    _ => null,
                };
                if (!compared && flow.Find(outcome, IsComparison) is { } comparison)
                {
                    var first = probes.Reserve(pc, comparisons++, Gain.Value, Distances);
                    output.Add(new Tally(counters, first + Value.Lookup(DistanceBuckets, comparison.A - comparison.B), Fills: true));
                    compared = true;
                }
                if (!lookedUp && statement is Write write && flow.Find(write.Value, value => value.Op == Op.Lookup) is { } lookup)
                {
                    output.Add(Hashed(Probes.Lookups, lookup.A));
                    lookedUp = true;
                }
                if (statement is Write jump && jump.Cell == Pc && flow.IsData(jump.Value))
                    output.Add(Hashed(Probes.Jumps, jump.Value + pc * Spread));
                output.Add(statement is If fork ? WithArms(fork) : statement);
            }
            return output;
        }

        If WithArms(If branch)
        {
            if (!flow.Decides(branch)) return branch with { Then = Instrument(branch.Then), Else = Instrument(branch.Else) };
            var first = probes.Reserve(pc, branches++, Gain.Edge, 2);
            return branch with
            {
                Then = [new Tally(counters, first), .. Instrument(branch.Then)],
                Else = [new Tally(counters, first + 1), .. Instrument(branch.Else)],
            };
        }
    }

    // The scheduler sets the PC for an interrupt, a wake-up or a reset.
    public override void Schedule(IrBuilder ir) => IrBuilder.Build(base.Schedule).Rewrite((statement, output) =>
    {
        if (statement is Write vector && vector.Cell == Pc)
        {
            output.Add(Hashed(Probes.Jumps, vector.Value));
            if (withValues)
                output.AddRange(IrBuilder.Build(from => from.Add(Hashed(Probes.Interruptions, from.Get(Pc) + vector.Value * Spread))));
        }
        output.Add(statement);
    }).ForEach(ir.Add);

    // Nearly every instruction tests its result for zero, and that says nothing new unless it has counted.
    private static bool IsComparison(Value value) => value.Op is Op.Equal or Op.Less && !(value.A.Known.IsFlag && value.B.Known.IsFlag)
        && (value.B is not { IsConstant: true, Number: 0 } || value.A is { Op: Op.And, A.Op: Op.Add or Op.Subtract });

    // Exact when near, so that each step of a counter toward its limit is new; then two buckets to an octave, then one.
    private static ushort Bucket(int distance)
    {
        var size = Math.Abs(distance);
        var steps = size switch
        {
            <= ExactDistance => size,
            <= 16 => ExactDistance + (size - 5) / 4,
            <= 32 => ExactDistance + 1 + (size - 1) / 8,
            _ => ExactDistance + BitOperations.Log2((uint)size - 1),
        };
        return (ushort)(Distances / 2 + Math.Sign(distance) * steps);
    }

    private Tally Hashed(int first, Value key) => new(counters, first + (key & Probes.HashedLength - 1), Fills: first != Probes.Jumps);
}
