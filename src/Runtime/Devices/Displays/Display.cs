using System.Text;
using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Devices.Displays;

/// <summary>Which segments form which characters, so that an LCD reads as text.</summary>
internal sealed class Display(IReadOnlyList<IReadOnlyList<DisplayCell>> rows)
{
    public static DisplayCell RowEnd { get; } = DisplayCell.Fixed(" ");

    public IReadOnlyList<IReadOnlyList<DisplayCell>> Rows => rows;

    private DisplayCell[] InReadingOrder => field ??= [.. rows.SelectMany(row => row.Append(RowEnd))];

    /// <summary>Text as a display reads: one space for each run of them, and none at the ends.</summary>
    public static string Normalize(string text) => string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public string Read(StateBlock state)
    {
        // A gate runs IR, and neighbours nearly always share theirs.
        (Observation? Gate, bool IsOpen) last = default;
        return Read(segment =>
        {
            if (segment.Gate != last.Gate) last = (segment.Gate, segment.Gate.Evaluate(state) != 0);
            return last.IsOpen && (state[segment.Cell] >> segment.Bit & 1) != 0;
        });
    }

    public string Read(Func<Segment, bool> isLit)
    {
        var text = new StringBuilder();
        foreach (var cell in InReadingOrder) text.Append(cell.Read(isLit));
        return Normalize(text.ToString());
    }

    /// <summary>1 while the whole text is this.</summary>
    public Observation Shows(string text) => new TextCondition(InReadingOrder, new TextAutomaton(text, whole: true)).Observation;

    /// <summary>1 while this is somewhere in the text.</summary>
    public Observation Contains(string text) => new TextCondition(InReadingOrder, new TextAutomaton(text, whole: false)).Observation;
}
