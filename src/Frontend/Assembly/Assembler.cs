using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>
/// The assembler of every ISA. It reads the source again until each name that was used ahead of its definition
/// had the right value: twice, for most programs. It throws one <see cref="InputException"/> with a line for each error.
/// </summary>
internal static class Assembler
{
    /// <summary>The file name that errors give to the text of <see cref="AssembleText"/>.</summary>
    public const string TextName = "source.asm";

    public static AssembledProgram Assemble(Dialect dialect, string path, ISourceFiles files)
    {
        var program = RunPasses(dialect, path, files);
        return program.Image.Words.Length > 0 ? program : throw new InputException(path, "the source is empty: it has no code or data");
    }

    public static AssembledProgram AssembleText(Dialect dialect, string text) =>
        RunPasses(dialect, TextName, new MemoryFiles(new Dictionary<string, byte[]> { [TextName] = Encoding.UTF8.GetBytes(text) }));

    private static AssembledProgram RunPasses(Dialect dialect, string path, ISourceFiles files)
    {
        var budget = new Budget();
        var sources = new SourceCache(dialect, files, budget);
        Pass? pass = null;
        for (var number = 1; ; number++)
        {
            pass = new Pass(dialect, budget, path, pass);
            try
            {
                new SourceWalker(pass, sources).WalkFile(path, sources.Read(path));
            }
            catch (LimitException stop)
            {
                throw pass.Diagnostics.ToException(stop);
            }

            if (!IsLast(pass, giveUp: number == Limits.AssemblerPasses)) continue;
            return pass.Diagnostics.HasErrors ? throw pass.Diagnostics.ToException() : new(pass);
        }
    }

    private static bool IsLast(Pass pass, bool giveUp)
    {
        var (area, symbol, macro) = (pass.Linker?.Finish(), pass.Symbols.Finish(), pass.Macros.Unsettled);
        if (area is null && symbol is null && macro is null) return true;
        if (!giveUp) return false;

        var name = (symbol?.Name ?? macro?.Name) is { } written ? TextFile.Quote(Expansion.AsWritten(written)) : "this area's address";
        var cause = $"{name} still changes after {Limits.AssemblerPasses} passes: it depends on code that depends on it";
        pass.Diagnostics.Report(symbol?.Location ?? macro?.Location ?? area!, 0, cause);
        return true;
    }
}
