using Recompiler.Frontend;
using Recompiler.Frontend.Em78;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Chips.Em78;

/// <summary>
/// Random rows of the instruction table, mixed with the short sequences that chance would seldom make: timer set-ups,
/// sleeps, computed jumps and delay loops. Jumps mostly stay in the program.
/// </summary>
internal sealed class Em78RandomProgram(Random random, Em78Profile profile, IReadOnlyList<Action<Em78RandomProgram>> idioms)
{
    /// <summary>Words from address 0 that any program has.</summary>
    public const int ReachedWords = 24;

    private const int Start = 13, LongestIdiom = 32;

    private readonly List<ushort> _words = [];
    private int _end;

    public int AnyByte => random.Next(256);

    private int AnyRam => random.Next(2) == 0 ? random.Next(0x10, 0x14) : random.Next(0x10, 0x40);

    // Mostly forward, so that a program seldom closes into a small circle.
    private int Target => random.Next(random.Next(4) == 0 ? Start : Math.Clamp(_words.Count + 1, Start, _end), _end + 1);

    public static ushort Encode(Em78Operation operation, int operand = 0, int bit = 0)
    {
        var form = Em78Instructions.P862A.FormOf(operation);
        return (ushort)"rckxp".Aggregate(form.Encode('b', bit), (code, field) => code | form.Place(field, operand));
    }

    public Image Create(int instructions)
    {
        _end = Math.Clamp(Start + 8 + instructions * 2, ReachedWords, Em78Profile.PageWords - LongestIdiom);
        Emit(Jmp, Start);
        while (_words.Count < Em78Profile.InterruptVector - 1) EmitAny();
        Emit(Ret);
        if (random.Next(4) > 0) Emit(MovA, 0x6).Emit(IncR, AnyRam).Emit(ClrR, 0xF).Emit(Reti);
        while (_words.Count < Start) EmitAny();
        if (random.Next(4) > 0)
        {
            // A running timer and watchdog bring the program out of the dead ends that it falls into.
            Load(Contw, 0, OneOf(0x08, 0x09, 0x00, 0x28)).Load(Iow, 0xF, AnyByte | 3).Emit(Eni);
            for (var count = random.Next(4); count > 0; count--) idioms[random.Next(idioms.Count)](this);
        }
        while (_words.Count < _end) EmitSome();
        Emit(Jmp, Start).Emit(Jmp, Start);

        // A second page holds the same program, so that PS matters and a jump there still finds code.
        var pages = profile.RomWords > Em78Profile.PageWords ? 2 : 1;
        var rom = new ushort[(pages - 1) * Em78Profile.PageWords + _words.Count];
        for (var page = 0; page < pages; page++) _words.CopyTo(rom, page * Em78Profile.PageWords);
        return new Image(rom, [.. rom.Select((_, address) => address % Em78Profile.PageWords < _words.Count)]);
    }

    public int OneOf(params ReadOnlySpan<int> choices) => choices[random.Next(choices.Length)];

    public Em78RandomProgram Emit(Em78Operation operation, int operand = 0, int bit = 0)
    {
        _words.Add(Encode(operation, operand, bit));
        return this;
    }

    /// <summary>Loads A, and writes it somewhere with the operation.</summary>
    public Em78RandomProgram Load(Em78Operation operation, int destination, int value) => Emit(MovK, value).Emit(operation, destination);

    private void EmitSome()
    {
        switch (random.Next(32))
        {
            case < 4: idioms[random.Next(idioms.Count)](this); break;
            case 4: Load(Contw, 0, AnyByte & OneOf(0xFF, 0xB8, 0x99, 0x88)); break;
            case 5: Load(Store, 0x1, 0xC0 | AnyByte).Load(Iow, 0xF, AnyByte | 1).Emit(Eni); break;
            case 6: Load(Store, 0x4, AnyByte & OneOf(0xFF, 0xCF)); break;
            case 7: EmitTable(); break;
            case 8: Load(Store, 0x2, Target & 0xFF); break;
            case 9 or 10: EmitDelayLoop(random.Next(3)); break;
            case 11 when random.Next(4) == 0: EmitEndlessLoop(); break;
            case 12 when profile.RomWords > Em78Profile.PageWords: Emit(Page, random.Next(2)); break;
            case 13: _words.Add((ushort)random.Next(1 << Em78Instructions.WordBits)); break;
            default: EmitAny(); break;
        }
    }

    private void EmitAny()
    {
        var form = profile.Instructions.Forms[random.Next(profile.Instructions.Forms.Count)];
        var register = random.Next(5) switch { 0 => 0, 1 => OneOf(1, 3, 3, 3, 4, 6, 7, 9, 0xA, 0xB, 0xC, 0xD, 0xE, 0xF), _ => AnyRam };
        Emit(form.Operation, bit: random.Next(8), operand: form.Operation switch
        {
            Jmp or Call => Target,
            Iow or Ior => random.Next(5, 16),
            Page => random.Next(2),
            _ => form.FieldMask('r') != 0 ? register : AnyByte,
        });
    }

    private void EmitTable()
    {
        var (entries, start) = (random.Next(5), _words.Count);
        Emit(MovA, AnyRam).Emit(AndK, 3).Emit(Call, start + 4).Emit(Jmp, start + 5 + entries).Emit(random.Next(2) == 0 ? AddR : Tbl, 0x2);
        while (entries-- > 0) Emit(Retl, AnyByte);
    }

    private void EmitDelayLoop(int innerLevels)
    {
        var (counter, down) = (AnyRam, random.Next(3) > 0);
        if (random.Next(4) > 0) Load(Store, counter, down ? random.Next(1, 12) : random.Next(244, 256));
        var head = _words.Count;
        EmitPadding();
        if (innerLevels > 0) EmitDelayLoop(innerLevels - 1);
        EmitPadding();
        Emit(down ? DjzR : JzR, counter).Emit(Jmp, head);
    }

    private void EmitEndlessLoop()
    {
        var head = _words.Count;
        EmitPadding();
        if (random.Next(2) == 0) Emit(random.Next(2) == 0 ? Jbc : Jbs, OneOf(0xF, 0x6, 0x1, 0x1, AnyRam), random.Next(4));
        Emit(Jmp, head);
    }

    private void EmitPadding()
    {
        switch (random.Next(10))
        {
            case 0: Emit(Nop); break;
            case 1: Emit(Wdtc); break;
            case 2: Emit(Jmp, _words.Count + 1); break;
            case 3: Emit(random.Next(2) == 0 ? ClrA : ClrR, AnyRam); break;
            case 4: Emit(random.Next(2) == 0 ? Jbc : Jbs, OneOf(0x1, 0x6, AnyRam), random.Next(8)).Emit(IncR, AnyRam); break;
        }
    }
}
