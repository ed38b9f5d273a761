using Recompiler.Chips.Em78;
using Recompiler.Chips.He84770;
using Recompiler.Chips.Iz7013;
using Recompiler.Chips.Sharp;
using Recompiler.Files;

namespace Recompiler.Chips;

/// <summary>Every chip that runs firmware. A line here gives a chip every engine, command and property test.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<ChipModel> Models { get; } =
    [
        new Iz7013Model(),
        .. SharpModel.Family,
        new P862AModel(),
        new P153Model(),
        new He84770Model(),
    ];

    public static ChipModel Find(string name) =>
        Models.FirstOrDefault(model => model.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(name.Trim().Equals("iz602", StringComparison.OrdinalIgnoreCase)
            ? "the iz602 runs no firmware: replay a capture into it, or wire it to a microcontroller in a device file"
            : $"unknown chip {TextFile.Quote(name)}; the chips are {string.Join(", ", Models.Select(model => model.Name))}");
}
