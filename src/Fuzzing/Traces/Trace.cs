using System.Runtime.InteropServices;

namespace Recompiler.Fuzzing.Traces;

/// <summary>What an emulator did, an instruction a row, as a file has it. Nothing in it has been held against a chip yet.</summary>
internal sealed class Trace(string path)
{
    public string Path => path;

    /// <summary>The chip that the header names, if it does.</summary>
    public string? ChipName { get; set; }

    /// <summary>The MAME machine that the header names, if it does.</summary>
    public string? Machine { get; set; }

    /// <summary>In lower case.</summary>
    public string[] Columns { get; set; } = [];

    public int HeaderLine { get; set; }

    /// <summary>The rows, one after the other. Each is the state before an instruction.</summary>
    public List<long> Values { get; } = [];

    /// <summary>For each row, its line in the file.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>Whether the last row is the final state, whose instruction did not run.</summary>
    public bool HasEnd { get; set; }

    public List<TraceInput> Inputs { get; } = [];
    public List<TraceRamRow> Ram { get; } = [];
    public TraceLcd? Lcd { get; set; }

    public int Instructions => Lines.Count - (HasEnd ? 1 : 0);

    /// <summary>Whether the trace says anything of the state after its last instruction.</summary>
    public bool HasFinalState => HasEnd || Ram.Count > 0 || Lcd is not null;

    public ReadOnlySpan<long> Row(int index) => CollectionsMarshal.AsSpan(Values).Slice(index * Columns.Length, Columns.Length);
}

internal sealed record TraceInput(int Line, decimal Clock, string Port, long Value);

internal sealed record TraceRamRow(int Line, int Row, long[] Cells)
{
    public const int Length = 16;
}

internal sealed record TraceLcd(int Line, string[] Segments);
