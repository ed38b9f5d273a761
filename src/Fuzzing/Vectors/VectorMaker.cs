using System.Numerics;
using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Fuzzing.Differential;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Vectors;

/// <summary>Makes vectors: an instruction with random operands, somewhere in a random ROM, run from a random state.</summary>
internal sealed class VectorMaker(VectorLayout layout, Random random)
{
    // Every chip's CPU sees this much of its ROM without paging it in.
    private const int MostAddresses = 0x4000;
    private const int VectorsARom = 32, StatesTried = 64, RomsTried = 8;

    private readonly Dialect _dialect = layout.Model.DialectFor(layout.Options);

    public IEnumerable<Pattern> Patterns => _dialect.Patterns.Decodable;

    private int[] CodeAddresses => field ??=
    [
        .. Enumerable.Range(0, Math.Min(_dialect.Shape.RomWords, MostAddresses))
            .Where(address => _dialect.HoldsCode(address)),
    ];

    /// <summary>The fixed bits of the row in hex, and its mnemonic.</summary>
    public string NameOf(Pattern pattern)
    {
        var code = string.Concat(Words(pattern, pattern.Form.Match).Select(_dialect.Shape.FormatWord));
        return $"{code}-{string.Concat(pattern.Mnemonic.Where(char.IsAsciiLetterOrDigit))}".ToLowerInvariant();
    }

    /// <summary>Yields nothing for a row that earlier rows hide.</summary>
    public IEnumerable<(Vector Vector, int[] Fetched)> Make(Pattern pattern, int count)
    {
        for (int made = 0, barren = 0; made < count && barren++ < RomsTried;)
        {
            var (chip, addresses) = RandomRom(pattern);
            foreach (var address in addresses.TakeWhile(_ => made < count))
            {
                if (InstructionDecoder.Decode(_dialect, chip.CodeWords, address)?.Pattern != pattern) continue;
                if (StepAt(chip, address) is not { } step) continue;
                barren = 0;
                yield return (Describe(step, ++made), step.Addresses);
            }
        }
    }

    // The lifter says which cells an instruction reads, where the interpreter shows only those that change.
    private static IEnumerable<Cell> Touched(SingleStep step)
    {
        var lifter = step.Chip.Lifter.Stepwise();
        var instruction = IrBuilder.Build(ir => lifter.Instruction(ir, (int)step.Before[lifter.Pc]));

        // A register may be a window on a memory.
        var registers = IrBuilder.Build(ir => step.Chip.Registers.ToList().ForEach(register => register.Value.Lift(ir)));
        return Touched(instruction, step.Before).Concat(Touched(registers, step.Before)).Concat(Touched(registers, step.After));
    }

    private static IEnumerable<Cell> Touched(Block code, StateBlock start)
    {
        var state = new StateBlock(start.Layout);
        var counters = new Counters(BitOperations.Log2((uint)state.Layout.Size) + 1);
        var counting = code.Rewrite((statement, output) =>
        {
            var offset = statement switch
            {
                Read read => read.Cell.Offset,
                Write write => write.Cell.Offset,
                ReadAt read => read.Index * read.Array.ElementSize + read.Array.Offset,
                WriteAt write => write.Index * write.Array.ElementSize + write.Array.Offset,
                _ => (Value?)null,
            };
            if (offset is not null) output.Add(new Tally(counters, offset));
            output.Add(statement);
        });
        start.Words.CopyTo(state.Words);
        state.Budget.Begin(1);
        state.Budget.Grant(1);
        Evaluator.Run(new FlatCode(counting), state, null, out _);
        return Enumerable.Range(0, state.Layout.Size).Where(offset => counters.Counts[offset] > 0)
            .Select(state.Layout.CellAt).OfType<Cell>();
    }

    private IEnumerable<ushort> Words(Pattern pattern, uint code) => Enumerable.Range(1, pattern.Words)
        .Select(word => (ushort)(code >> (pattern.Words - word) * _dialect.Shape.WordBits & _dialect.Shape.WordMask));

    private (Chip Chip, int[] Addresses) RandomRom(Pattern pattern)
    {
        var rom = _dialect.Shape.Blank(CodeAddresses[^1] + 1).Words;
        foreach (var address in CodeAddresses) rom[address] = (ushort)(random.Next() & _dialect.Shape.WordMask);
        var starts = random.GetItems(CodeAddresses, VectorsARom);
        foreach (var start in starts)
        {
            var (address, code) = (start, pattern.Form.Match | (uint)random.NextInt64() & ~pattern.Form.Mask);
            foreach (var word in Words(pattern, code).TakeWhile(_ => address < rom.Length))
                (rom[address], address) = (word, _dialect.Next(address));
        }
        return (layout.Model.Create(new Image(rom), layout.Options), starts);
    }

    // The state is taken after the scheduler has looked, and only if that leads straight to the instruction.
    private SingleStep? StepAt(Chip chip, int address)
    {
        for (var tries = 0; tries < StatesTried; tries++)
        {
            var simulation = new Simulation(chip, Engine.Interpreter);
            chip.Scramble(simulation.State, random);
            chip.MoveTo(simulation.State, address, random);
            var probe = new FirstInstruction();
            if (simulation.Run(1, ref probe) && simulation.State[chip.Lifter.Pc] == address)
                return new SingleStep(chip, state => simulation.State.Words.CopyTo(state.Words));
        }
        return null;
    }

    private Vector Describe(SingleStep step, int number)
    {
        var (chip, own) = (step.Chip, step.Addresses);
        Cell[] cells = [.. Touched(step), .. VectorLayout.Changed(step.Before, step.After)];
        VectorState initial = layout.Describe(chip, step.Before, cells), final = layout.Describe(chip, step.After, cells);

        // Whatever else it reads of the ROM, such as a table's entry, shows by what happens without it.
        initial.Rom = final.Rom = Rom(Reduction.Needed(CodeAddresses, kept =>
            new SingleStep(layout.ChipWith(Rom(kept)), state => step.Before.Words.CopyTo(state.Words)).EndsLike(step)));
        var code = string.Concat(own.Select(address => _dialect.Shape.FormatWord(chip.CodeWords[address])));
        return new($"{code} {Disassembler.Line(_dialect, chip.CodeWords, own[0]).Text} {number}", initial, final, step.Cycles);

        (int, long)[] Rom(int[] others) => [.. own.Union(others).Select(address => (address, (long)chip.CodeWords[address]))];
    }
}
