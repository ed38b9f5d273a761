using Recompiler.Frontend.Images;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Assembly;

/// <summary>
/// What an ISA supplies to the shared assembler and disassembler. The three abstract members are enough for
/// the house syntax on a flat ROM. A dialect holds no state of a run, so one serves any number of threads.
/// </summary>
internal abstract class Dialect
{
    private static readonly SourceSyntax HouseSyntax = new();

    public abstract ImageShape Shape { get; }

    /// <summary>The instruction table, in the order of decoding.</summary>
    public abstract IEnumerable<InstructionForm> Forms { get; }

    /// <summary>Other ways to write instructions: assembled, never printed.</summary>
    public virtual IEnumerable<InstructionForm> AlternativeForms => [];

    public virtual SourceSyntax Syntax => HouseSyntax;

    /// <summary>Directives by spelling, in a table that ignores case. A disassembly uses the first spelling of each.</summary>
    public virtual IReadOnlyDictionary<string, Directive> Directives => Directive.House;

    /// <summary>Constants that a source may use without defining them, or define anew. The table ignores case.</summary>
    public virtual IReadOnlyDictionary<string, long>? Predefined => null;

    public PatternTable Patterns => field ??= new(this);

    /// <summary>What a letter in a form's syntax stands for.</summary>
    public abstract Operand OperandOf(InstructionForm form, char letter);

    /// <summary>The address of the word after this one, for code and data alike.</summary>
    public virtual int Next(int address) => address + 1;

    /// <summary>Why no word may follow the one at this address without a new origin, such as "page 3 is full"; or null.</summary>
    public virtual string? WhyNothingFollows(int address) => null;

    /// <summary>False where the CPU never runs, as in a melody. A disassembly shows data there, and source is warned of code.</summary>
    public virtual bool HoldsCode(int address) => true;

    /// <summary>The address that a disassembly reads a jump's target from: its own, unless the code before it selects a page.</summary>
    public virtual int JumpsFrom(ReadOnlySpan<ushort> rom, int address) => address;

    /// <summary>Turns a vendor's oddities on a line into tokens that the assembler reads, once for each line of a file.</summary>
    public virtual Token[] Rewrite(Token[] line) => line;

    public virtual Linker? CreateLinker(Pass pass, Linker? earlier) => null;

    public string? SpellingOf(Directive directive) => Directives.FirstOrDefault(entry => entry.Value == directive).Key;
}
