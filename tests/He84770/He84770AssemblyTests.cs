using Recompiler.Frontend.Assembly;
using Recompiler.Tests.Assembly;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

public class He84770AssemblyTests
{
    [SkippableFact]
    public void The_paging_routine_of_the_datasheet_maps_the_pages_that_its_shadow_names()
    {
        var listing = He.Datasheet(".area swapping_variable(data)", "22. Updated Record").Where(line => !line.StartsWith('`'));
        var machine = new Machine(He.Assemble($"""
            .area main(code,pag0)
            lda #0FFh | sta r_iceco | lda #0B6h | sta _mapreg2 | call swap_page | call in_page_6 | call in_page_11 | {He.Sleep}
            {string.Join('\n', listing)}
            .area six(code,pag6) | in_page_6: inc 100h | ret
            .area eleven(code,pag11) | in_page_11: inc 101h | ret
            """));
        Assert.True(machine.RunUntil("ps1 == 0x26", Duration.FromClocks(10)));
        machine.Wait(10);
        Assert.Equal(1, machine.Evaluate("ram[_mapreg1] == 0x10 && iceco == 0 && ram[0x1F] == 0xB6 && ram[0x1C] == 0x3B"));
        Assert.Equal(1, machine.Evaluate("page2 == 6 && page3 == 11 && ram[0x100] == 1 && ram[0x101] == 1 && !fault"));
    }

    [Theory]
    [InlineData("", "", 0)]
    [InlineData(".area vars(data) | v:: .ds 2 | .area main(code,pag0)", "", 0)]
    [InlineData(".area main(code,pag1)", ".area other(code,pag0) | nop", 0x4000)]
    [InlineData(".area main(code,abs) | .org 100h", ".area other(code) | nop", 0x100)]
    [InlineData(".area main | .area other | nop | .area main", "", 0)]
    [InlineData(".vector timer1, first | .area main(code,pag0)", "", 0x17)]
    public void A_program_starts_at_the_first_byte_of_its_first_code_area(string before, string after, int start)
    {
        var source = He.Assemble($"{before} | first:: lda #5Ah | sta 100h | {after}");
        var image = Firmware.FromBytes([.. source.Chip.Image.Words.Select(word => (byte)word)], "a.bin", He.Chip);
        Assert.Equal((start, source.Hash), (source.Symbols["first"], image.Hash));
        foreach (var machine in (Machine[])[new(source), new(image)])
        {
            Assert.Equal(start, machine.Registers["pc"]);
            machine.RunInstructions(2);
            Assert.Equal(0x5A, machine.ReadRam(0x100));
        }
    }

    [Fact]
    public void Areas_follow_one_another_and_keep_clear_of_the_display()
    {
        var symbols = He.Assemble("""
            .area one(data) | a:: .ds 2 | .area two(DATA) | b:: .ds 1 | .area one | c:: .blkb 1 | .area big(data) | d: .ds 400h
            .area main(code) | nop | .area font(drom) | e: .db 1 | .area paged(code,pag5) | .org 0C010h | f: ret
            """).Symbols;
        Assert.Equal([0x40, 0x43, 0x42, 0x800, 0x40000, 0x14010], "abcdef".Select(name => symbols[$"{name}"]));
    }

    [Theory]
    [InlineData("anda#0fh", "19 0F")]
    [InlineData("LDA #<1234h + 1 | lda #>1234h", "11 35 11 12")]
    [InlineData(".db <1234h, >1234h, 2 > 1, 101b | .dw 1234h", "34 12 01 05 34 12")]
    [InlineData(".module m | .globl x | x == 7 | nop | jmp . | sta x", "01 62 01 00 16 07 00")]
    [InlineData("sta r1Ch | sta r_iced", "16 1C 00 16 1F 00")]
    [InlineData("sta r_iced | r_iced = 80h", "16 80 00")]
    [InlineData("one: jmp 1$ | 1$: | two: jmp 1$ | 1$:", "62 03 00 62 06 00")]
    public void The_syntax_is_that_of_ASxxxx(string source, string bytes) =>
        Assert.Equal(bytes, string.Join(' ', He.Assemble(source).Chip.Image.Words.Select(word => $"{word:X2}")));

    [Theory]
    [InlineData("nop | .area a(code,pag16)", "source.asm:2: unknown attribute 'pag16'")]
    [InlineData(".area a(code) | nop | .area a(data)", "source.asm:3: area 'a' has other attributes at source.asm:1")]
    [InlineData(".area a(data) | nop", "source.asm:2: this area is not in the ROM")]
    [InlineData("nop | .area a(data) | .ds 4000h", "source.asm:2: the 16384 bytes of area 'a' do not fit in the RAM")]
    [InlineData("nop | .area a(code,pag4) | .ds 4001h", "source.asm:2: the 16385 bytes of area 'a' do not fit in page 4")]
    [InlineData(".area a(code,pag4) | nop", "source.asm:1: a vector cannot lead to 65536 (0x10000)")]
    [InlineData(".vector timer3, 0", "source.asm:1: unknown vector 'timer3'")]
    [InlineData("jmp 40000h", "source.asm:1: 262144 (0x40000) is not in the program ROM")]
    public void A_mistake_is_refused_with_its_line(string source, string message) =>
        Assert.StartsWith(message, Refusal.Of(() => He.Assemble(source)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_disassembly_assembles_back_to_its_image(bool otherTable)
    {
        var dialect = He.Assemble("nop", otherTable ? [He.OtherIsa] : []).Chip.Dialect;
        var (random, image) = (new Random(84770), dialect.Shape.Blank(0x14200));
        foreach (var address in Enumerable.Range(0x10, 1500).Concat(Enumerable.Range(0x13E00, 0x400)))
            (image.Words[address], image.Programmed[address]) = ((ushort)random.Next(0x100), true);
        Asm.AssertRoundTrip(dialect, image);
    }

    [Fact]
    public void A_disassembly_leaves_room_for_its_long_labels()
    {
        var chip = He.Assemble("nop | jmp .").Chip;
        Assert.Equal("""
                      .org 0x000000
                      nop                     ; 000000: 01
            L_000001: jmp  L_000001           ; 000001: 62 01 00

            """, Disassembler.Disassemble(chip.Dialect, chip.Image));
    }

    [Fact]
    public void A_listing_shows_the_vectors_at_their_addresses()
    {
        var listing = He.Assemble(".vector timer2, 1234h | .area a(code) | nop").Program.Listing;
        Assert.Matches(@"000008 62 34 12 +\.vector[^$]+000003 01 +nop\n.+000000 62 03 00 +; the reset vector", listing);
    }

    [Fact]
    public void A_full_raw_image_is_read_to_its_last_byte()
    {
        var rom = new byte[2 << 20];
        rom[^1] = 0xA5;
        var program = He.Assemble("dec r_tpp | dec r_tph | dec r_tpl | ldv | jmp .").Chip.Image.Words;
        Array.ConvertAll(program, word => (byte)word).CopyTo(rom, 0);
        var machine = new Machine(Firmware.FromBytes(rom, "full.bin", He.Chip));
        machine.Wait(1);
        Assert.Equal(0xA5, machine.Registers["a"]);
    }

    [Fact]
    public void A_file_can_fill_the_data_ROM()
    {
        using var folder = new TempFolder();
        folder.Write("voice.raw", [0xFF, 0x00, 0x0D, 0x0A]);
        var source = folder.Write("a.asm", ".area a(code)\nnop\n.area b(drom)\n.incbin \"VOICE.raw\"\n");
        Assert.Equal([0xFF, 0x00, 0x0D, 0x0A], Firmware.Load(source, He.Chip).Chip.Image.Words[0x40000..]);
    }

    [Fact]
    public void A_small_program_pays_nothing_for_the_size_of_the_ROM()
    {
        Start();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Start();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);

        static void Start() => Assert.NotEmpty(He.Run("ldv").Firmware.Hash);
    }

    [Fact]
    public Task Damaged_source_is_read_or_refused() => Mutations.AssertSurvivedBy(
        source => Firmware.FromBytes(source, "a.asm", He.Chip),
        ".vector timer1, go\n.area v(data)\nn:: .ds 2\n.area c(code,pag1)\ngo: lda #<n\n.org 4100h\n jmp .\n.area d(drom)\n.dw go\n"u8
            .ToArray());
}
