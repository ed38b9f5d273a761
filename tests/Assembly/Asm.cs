using System.Text;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Iz7013;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Assembly;

/// <summary>What the assembler's tests share.</summary>
internal static class Asm
{
    public static Dialect Iz => Iz7013Dialect.Instance;

    public static int[] Words(string source, Dialect dialect = null) => Words(Assembler.AssembleText(dialect ?? Iz, source));

    public static int[] Words(AssembledProgram program) => [.. Programmed(program.Image).Select(cell => cell.Word)];

    public static (int Address, int Word)[] Programmed(Image image) =>
        [.. Enumerable.Range(0, image.Words.Length).Where(at => image.Programmed[at]).Select(at => (at, (int)image.Words[at]))];

    public static string[] Errors(string source, Dialect dialect = null) => Refusal.Of(() => Words(source, dialect)).Split('\n');

    /// <summary>Asserts that this is the source's only error.</summary>
    public static void AssertError(string source, int line, string cause, Dialect dialect = null)
    {
        var error = Assert.Single(Errors(source, dialect));
        Assert.StartsWith($"source.asm:{line}: ", error);
        Assert.Contains(cause, error);
    }

    public static string Lines(int count, Func<int, string> line) => Growth.Repeat(count, i => line(i) + "\n");

    public static MemoryFiles InMemory(params (string Name, string Text)[] files) =>
        new(files.ToDictionary(file => file.Name, file => Encoding.UTF8.GetBytes(file.Text)));

    public static AssembledProgram AssembleBytes(Dialect dialect, byte[] source) =>
        Assembler.Assemble(dialect, Assembler.TextName, new MemoryFiles(new Dictionary<string, byte[]> { [Assembler.TextName] = source }));

    public static string AssertRoundTrip(Dialect dialect, Image image)
    {
        var source = Disassembler.Disassemble(dialect, image);
        Assert.Equal(Programmed(image), Programmed(Assembler.AssembleText(dialect, source).Image));
        return source;
    }

    /// <summary>Stretches of gap, of blank words and of random ones.</summary>
    public static Image RandomImage(ImageShape shape, int seed)
    {
        var random = new Random(seed);
        var image = shape.Blank(shape.RomWords);
        var stretch = 2;
        for (var address = 0; address < shape.RomWords; address++)
        {
            image.Programmed[address] = stretch > 0;
            if (stretch > 1) image.Words[address] = (ushort)random.Next(shape.WordMask + 1);
            if (random.Next(12) == 0) stretch = random.Next(4);
        }
        return image;
    }
}
