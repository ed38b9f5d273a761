using Recompiler.Frontend.Assembly;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public sealed class IncludeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("src/sub/Defs.inc", "sub/Defs.inc")]
    [InlineData("src/sub/Defs.inc", @"SUB\DEFS.INC")]
    [InlineData("up.inc", @".\..\up.inc")]
    [InlineData("src/defs.inc", @"D:\Old Disk\DEFS.INC")]
    [InlineData("lib/defs.inc", @"D:\include\defs.inc")]
    [InlineData("lib/sub/defs.inc", "sub/defs.inc")]
    [InlineData("src/Часы 手表.inc", "часы 手表.inc")]
    public void An_include_is_found(string path, string written)
    {
        _folder.Write(path, ".word 7");
        Assert.Equal([7], Words(Assemble($".include \"{written}\"")));
    }

    [Fact]
    public void A_file_name_may_be_written_in_a_legacy_code_page()
    {
        _folder.Write("src/手表.inc", ".word 7");
        var main = _folder.Write("src/main.asm", [.. ".include \""u8, 0xCA, 0xD6, 0xB1, 0xED, .. ".inc\""u8]);
        Assert.Equal([7], Words(Assembler.Assemble(Iz, main, new DiskFiles())));
    }

    [Fact]
    public void The_folder_of_the_including_file_comes_first()
    {
        _folder.Write("src/sub/outer.inc", ".include \"inner.inc\"\n.end\n.word 9");
        _folder.Write("src/sub/inner.inc", ".word 1");
        _folder.Write("src/inner.inc", ".word 2");
        _folder.Write("lib/inner.inc", ".word 3");
        Assert.Equal([1, 2], Words(Assemble(".include \"sub/outer.inc\"\n.include \"inner.inc\"")));
    }

    [Fact]
    public void Guarded_files_may_include_each_other()
    {
        var files = InMemory(
            ("a.asm", ".ifndef has_a\nhas_a = 1\n.include \"lib/b.inc\"\n.word 1\n.endif"),
            ("lib/b.inc", ".include \"../A.ASM\"\n.word 2"));
        Assert.Equal([2, 1], Words(Assembler.Assemble(Iz, "a.asm", files)));
    }

    [Theory]
    [InlineData("RTN\nFROB", "b.inc:2: unknown instruction 'FROB'")]
    [InlineData(".include \"none.inc\"", "b.inc:1: cannot find 'none.inc'")]
    [InlineData(".include none", "b.inc:1: expected a file name in double quotes")]
    [InlineData(".include \"b.inc\"", "b.inc:1: b.inc includes itself")]
    [InlineData("\0\u0001\u0002", "a.asm:1: cannot include b.inc: this is not a text file")]
    [InlineData("; nothing", "a.asm: the source is empty")]
    public void An_error_names_the_file_that_it_is_in(string included, string message)
    {
        var files = InMemory(("a.asm", ".include \"b.inc\""), ("b.inc", included));
        Assert.StartsWith(message, Refusal.Of(() => Assembler.Assemble(Iz, "a.asm", files)));
    }

    [Fact]
    public void A_missing_file_is_not_buried_under_the_names_that_it_defines()
    {
        var source = "MVI R0, 300\n" + Lines(500, i => $"JMP far{i}") + ".include \"a.inc\"\nMV acc, R0\n.include \"b.inc\"";
        Assert.Equal(["source.asm:1", "source.asm:502", "source.asm:504"], Errors(source).Select(error => error.Split(": ")[0]));
    }

    [Fact]
    public void Work_grows_no_faster_than_the_includes_in_the_wrong_letter_case() => Growth.AssertLinear(
        size =>
        {
            for (var i = 0; i < size; i++) _folder.Write($"{size}/part{i}.inc", "RTN");
            return _folder.Write($"{size}/main.asm", Lines(size, i => $".include \"PART{i}.INC\""));
        },
        main => Assembler.Assemble(Iz, main, new DiskFiles()),
        size: 50);

    private AssembledProgram Assemble(string source) =>
        Assembler.Assemble(Iz, _folder.Write("src/main.asm", source), new DiskFiles(_folder["lib"]));
}
