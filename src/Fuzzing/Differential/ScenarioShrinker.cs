using Recompiler.Frontend;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Makes a failing scenario as small as it can while it still fails. Instructions keep their addresses.</summary>
internal sealed class ScenarioShrinker(Scenario scenario, Func<Scenario, bool> fails, Func<bool> mayGoOn)
{
    private const int OwnRehearsals = 4, MostAddedInstructions = 2 * GuardMerging.Reach;

    public Scenario Smallest { get; private set; } = scenario;

    /// <summary>Returns the same object if nothing could go.</summary>
    public Scenario Shrink()
    {
        DropAll();
        if (Smallest.Rehearsals.Length > 0 && RehearseItself()) DropAll();
        return Smallest;
    }

    public void DropEvents()
    {
        Drop(Smallest.Pauses, kept => Smallest with { Pauses = kept });
        Drop(Smallest.Inputs, kept => Smallest with { Inputs = kept });
    }

    /// <summary>Puts filler in place of the words that never ran, and then of instructions.</summary>
    public void DropCode()
    {
        var (route, filler) = (new Route(Smallest), Smallest.Model.Filler(Smallest.Options));
        var rom = Smallest.Image.ToRom(Smallest.Image.Words.Length, route.Chip.Dialect.Shape.BlankWord);
        int[][] code =
            [.. route.Instructions.Where(addresses => addresses.All(address => address < rom.Length) && rom[addresses[0]] != filler)];
        int[] ran = [.. code.SelectMany(addresses => addresses)];
        int[] data = [.. Enumerable.Range(0, rom.Length).Where(address => rom[address] != filler).Except(ran)];

        data = Drop(data, kept => Keeping(ran.Concat(kept)));
        Drop(code, kept => Keeping(kept.SelectMany(addresses => addresses).Concat(data)));

        Scenario Keeping(IEnumerable<int> addresses)
        {
            var words = Enumerable.Repeat(filler, rom.Length).ToArray();
            foreach (var address in addresses) words[address] = rom[address];
            return Smallest with { Image = new Image(words) };
        }
    }

    private void DropAll()
    {
        Drop(Smallest.Rehearsals, kept => Smallest with { Rehearsals = kept });
        for (Scenario? before = null; !ReferenceEquals(before, Smallest);)
        {
            before = Smallest;
            TrimTime();
            DropEvents();
            DropCode();
            ClearMemory();
        }
    }

    // Other runs hold on to all the code that they go through. A longer run of this one often teaches the engine as much.
    private bool RehearseItself()
    {
        var instruction = Smallest.CreateChip().ShortestInstruction;
        for (var more = 0; more <= MostAddedInstructions && mayGoOn(); more++)
        {
            var itself = Smallest with { Rehearsals = [], End = Smallest.End + more * instruction };
            if (Adopt(itself with { Rehearsals = [.. Enumerable.Repeat(itself, OwnRehearsals)] })) return true;
        }
        return false;
    }

    // The earlier half is tried first, so that of several divergences the first is kept.
    private void TrimTime()
    {
        var least = Math.Max(Smallest.CreateChip().ShortestInstruction / 2, 1);
        for (var cut = Smallest.End / 2; cut >= least && mayGoOn();)
        {
            var shortened = Adopt(Smallest.EndingAt(Smallest.End - cut)) || Smallest.From(cut) is { End: > 0 } rest && Adopt(rest);
            cut = shortened ? Math.Min(cut, Smallest.End / 2) : cut / 2;
        }
    }

    // Registers stay, since not every mix of them is a state that the chip can be in.
    private void ClearMemory()
    {
        var state = Smallest.Boot(Engine.Interpreter).State;
        var memory = state.Layout.Fields.Where(field => field.Kind == CellKind.Memory).SelectMany(field => field.Cells);
        (Cell Cell, long Value)[] filled = [.. memory.Select(cell => (Cell: cell, Value: state[cell])).Where(cell => cell.Value != 0)];
        Drop(filled, kept =>
        {
            foreach (var (cell, _) in filled) state[cell] = 0;
            foreach (var (cell, value) in kept) state[cell] = value;
            return Smallest with { Start = state.Words.ToArray() };
        });
    }

    private T[] Drop<T>(T[] items, Func<T[], Scenario> keeping) => Reduction.Needed(items, kept => Adopt(keeping(kept)), mayGoOn);

    private bool Adopt(Scenario candidate)
    {
        if (!fails(candidate)) return false;
        Smallest = candidate;
        return true;
    }
}
