using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using static Recompiler.Frontend.He84770.He84770Program;

namespace Recompiler.Frontend.He84770;

internal enum AreaKind { Code, Data, Drom }

/// <summary>Addresses from <c>Start</c> up to, but without, <c>End</c>.</summary>
internal readonly record struct Extent(int Start, int End);

/// <summary>What an <c>.area</c> names. Its lines float until an <c>.org</c> fixes the rest.</summary>
internal sealed class Area(string name, AreaKind kind, int? page, SourceLocation location)
{
    public string Name => name;
    public AreaKind Kind => kind;
    public int? Page => page;
    public SourceLocation Location => location;
    public bool InRom => kind != AreaKind.Data;

    /// <summary>Where this pass put the part that floats.</summary>
    public int Start { get; set; }

    public int FloatingBytes { get; set; }
    public bool IsFixed { get; set; }

    /// <summary>The first address of the part that is fixed.</summary>
    public int? FirstFixed { get; set; }

    public static Area Read(string name, TokenReader attributes, SourceLocation location)
    {
        var (kind, page, isFixed) = (AreaKind.Code, (int?)null, false);
        if (attributes.Take("("))
        {
            do
            {
                var word = attributes.ExpectName().ToLowerInvariant();
                if (word is "code" or "data" or "drom") kind = Enum.Parse<AreaKind>(word, ignoreCase: true);
                else if (word.StartsWith("pag", StringComparison.Ordinal) && byte.TryParse(word[3..], out var number) && number < 16)
                    page = number;
                else if (word == "abs") isFixed = true;
                else if (word is not ("rel" or "con"))
                    throw new LineException(
                        $"unknown attribute {TextFile.Quote(word)}; an area takes code, data, drom, pag0 to pag15, abs, rel and con");
            }
            while (attributes.Take(","));
            if (!attributes.Take(")")) throw new LineException(attributes.Expected("')'"));
        }
        return new Area(name, kind, kind == AreaKind.Code ? page : null, location) { IsFixed = isFixed };
    }

    public int LowestStart(IsaTable isa) => kind switch
    {
        AreaKind.Code => (page ?? 0) * PageBytes,
        AreaKind.Data => isa.Variables,
        _ => Math.Max(ProgramBytes, isa.DataRomOrigin),
    };

    /// <summary>The lowest start at which it overlaps nothing. Takes the room from <paramref name="taken"/>, which is in order.</summary>
    public int Place(IsaTable isa, List<Extent> taken)
    {
        var start = LowestStart(isa);
        if (FloatingBytes == 0) return start;
        var index = 0;
        for (; index < taken.Count && taken[index].Start < start + FloatingBytes; index++) start = Math.Max(start, taken[index].End);
        taken.Insert(index, new Extent(start, start + FloatingBytes));
        return start;
    }

    /// <summary>Where it must end, if it is too long for that. Code may run on through the four pages that a reset maps.</summary>
    public string? Overflow()
    {
        var (limit, place) = (kind, page) switch
        {
            (AreaKind.Data, _) => (He84770State.RamBytes, "the RAM"),
            (AreaKind.Drom, _) => (RomBytes, "the data ROM"),
            (_, null) => (ProgramBytes, "the program ROM"),
            (_, { } number) => ((Start >> PageBits == number ? Math.Max(number + 1, 4) : number + 1) * PageBytes, $"page {number}"),
        };
        return Start + FloatingBytes > limit ? $"the {FloatingBytes} bytes of area {TextFile.Quote(name)} do not fit in {place}" : null;
    }
}
