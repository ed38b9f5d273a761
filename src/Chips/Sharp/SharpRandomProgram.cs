using Recompiler.Frontend;
using Recompiler.Frontend.Instructions;
using Recompiler.Frontend.Sharp;
using static Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Chips.Sharp;

/// <summary>
/// Random rows of the instruction table in a few busy pages. Every page ends in a way out, because a jump on these chips can
/// land anywhere, and an empty page is a loop.
/// </summary>
internal sealed class SharpRandomProgram(SharpVariant variant, Random random)
{
    private const int InstructionsAPage = 40, LongestExit = 6;

    private readonly ushort[] _rom = new ushort[variant.ImageBytes];
    private readonly bool[] _programmed = new bool[variant.ImageBytes];
    private readonly List<int> _busyPages = [variant.ResetAddress >> 6, variant.WakeAddress >> 6, variant.CallAddress >> 6];
    private int[] _page = [];
    private int _used;

    public Image Create(int instructions)
    {
        int[] pages = [.. Enumerable.Range(0, variant.ProgramBytes >> 6).Where(page => variant.RomIndex(page << 6) is not null)];
        _busyPages.AddRange(random.GetItems(pages, Math.Min(instructions / InstructionsAPage, pages.Length * 4)));
        var share = instructions / _busyPages.Distinct().Count() + 1;
        foreach (var page in pages) Fill(page, _busyPages.Contains(page) ? share : 0);
        for (var address = variant.ProgramBytes; address < _rom.Length; address++)
            (_rom[address], _programmed[address]) = ((ushort)random.Next(64), true);
        return new Image(_rom, _programmed);
    }

    private void Fill(int page, int instructions)
    {
        (_page, _used) = ([.. StepCounter.InOrder(page)], 0);
        for (var count = 0; count < instructions && _used < StepCounter.Steps - LongestExit - 2; count++) EmitAny();
        if (random.Next(8) == 0) Emit(Tis);
        switch (random.Next(6))
        {
            case 0: Emit(Cend); break;
            case 1: Emit(random.Next(2) == 0 ? Rtn : Rtns); break;
        }

        var target = BusyPage();
        if (variant.IsGroup5A)
        {
            Emit(Ssr, 'p', target >> 6);
            Emit(Tr);
        }
        else Emit(Tl, 'x', SharpInstructions.EncodeFar(target));
    }

    private void EmitAny()
    {
        var form = variant.Instructions.Forms[random.Next(variant.Instructions.Forms.Count)];
        switch (random.Next(16), form.Operation)
        {
            case (0, _): Emit(Lax, 'n', random.Next(16)); break;
            case (1, _) when random.Next(4) == 0: Put(random.Next(256)); break;
            case ( > 2, Tl): Emit(Tl, 'x', SharpInstructions.EncodeFar(BusyPage())); break;
            case ( > 2, Ssr): Emit(Ssr, 'p', BusyPage() >> 6); break;
            case ( > 2, T or Tr): Emit(form.Operation, 'j', _page[_used + random.Next(1, 4)]); break;
            default: Put(form, form.Match | (uint)random.Next() & ~form.Mask); break;
        }
    }

    private int BusyPage() => _busyPages[random.Next(_busyPages.Count)] << 6;

    private void Emit(SharpOperation operation, char field = 'x', int value = 0)
    {
        var form = variant.Instructions.FormOf(operation);
        Put(form, form.Encode(field, value));
    }

    private void Put(InstructionForm form, uint code)
    {
        if (variant.Instructions.WordsOf(form) == 2) Put((int)code >> 8);
        Put((int)code);
    }

    private void Put(int value)
    {
        var address = _page[_used++];
        (_rom[address], _programmed[address]) = ((byte)value, true);
    }
}
