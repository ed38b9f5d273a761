using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Chips;

/// <summary>A part number: what is known of a chip before it has a ROM and mask options.</summary>
internal abstract class ChipModel
{
    /// <summary>As on the command line, in lower case.</summary>
    public abstract string Name { get; }

    public abstract string Description { get; }

    /// <summary>What the model was checked against, and what it only assumes.</summary>
    public abstract string Evidence { get; }

    /// <summary>The chip's own options. Every chip also takes <see cref="ChipOption.RamSeed"/>.</summary>
    public virtual IEnumerable<ChipOption> Options => [];

    /// <summary>Whether an empty image gives a chip whose CPU does nothing, so that a host can drive its registers.</summary>
    public virtual bool RunsWithoutProgram => false;

    /// <summary>What to tell whoever loads firmware with these options, from a source or else from an image.</summary>
    public virtual IEnumerable<string> Warnings(ChipOptions options, bool fromSource) => [];

    public abstract Dialect DialectFor(ChipOptions options);

    public abstract Chip Create(Image image, ChipOptions options);

    /// <summary>
    /// A program of about this many instructions that loops, sleeps and uses the peripherals, to test one core against another.
    /// </summary>
    public abstract Image RandomProgram(Random random, int instructions, ChipOptions options);

    /// <summary>A one-word instruction that does as little as any. Shrinking a program puts it in place of others.</summary>
    public abstract ushort Filler(ChipOptions options);

    /// <summary>Mask options to go with a random program.</summary>
    public virtual ChipOptions RandomOptions(Random random) => ChipOptions.Parse(this, Options
        .Where(option => option.Choices.Count > 0 && random.Next(3) == 0)
        .Select(option => KeyValuePair.Create(option.Name, option.Choices[random.Next(option.Choices.Count)])));
}
