namespace Recompiler.Files;

/// <summary>Every limit on the size and nesting of input. Past one, the input is refused with a message that states it.</summary>
internal static class Limits
{
    private const int Megabyte = 1 << 20;

    // Files
    public const int SourceBytes = 16 * Megabyte;
    public const int ImageBytes = 8 * Megabyte;
    public const int DeviceFileBytes = Megabyte;
    public const int OptionFileBytes = Megabyte;
    public const int ScriptBytes = 16 * Megabyte;
    public const int SnapshotBytes = 16 * Megabyte;

    // MAME's ROM sets, unpacked
    public const int SetFiles = 256;
    public const int SetBytes = 32 * Megabyte;

    // Traces. The size counts once it is unpacked, and the clock comes to about a century.
    public const int TraceBytes = 256 * Megabyte;
    public const int TraceLineCharacters = Megabyte;
    public const long TraceClocks = 100_000_000_000_000;

    // Comparing cores
    public const int VectorBytes = 64 * Megabyte;
    public const int VectorsAFile = 10_000;
    public const int MameSeconds = 600;
    public const int ShrinkingSeconds = 60;

    // The assembler. Totals count includes and expansions, each time they are read.
    public const int AssembledLines = 1_000_000;
    public const int AssembledTokens = 8_000_000;
    public const int IncludeDepth = 32;
    public const int Includes = 4096;
    public const int IncludedBytes = 64 * Megabyte;
    public const int SourceLineCharacters = 65_536;
    public const int NameCharacters = 255;
    public const int MacroDepth = 64;
    public const int ExpressionDepth = 256;
    public const int AssemblerAreas = 1024;
    public const int AssemblerPasses = 16;
    public const int AssemblerErrors = 200;

    // Displays
    public const int DisplayCells = 512;
    public const int DisplayCellCharacters = 32;
    public const int GlyphDots = 32;
    public const int FontGlyphs = 512;

    // Artwork. Size, elements and depth also count the copies that references make.
    public const int ArtworkBytes = 16 * Megabyte;
    public const int ArtworkElements = 50_000;
    public const int ArtworkDepth = 48;
    public const int ArtworkDtdCharacters = 4096;
    public const int ArtworkEntityCharacters = Megabyte;
    public const int ArtworkStyleCharacters = 200;
    public const int ArtworkClasses = 16;
    public const int PictureSeconds = 20;

    // Scripts, conditions and snapshots
    public const int DurationDigits = 40;
    public const int ScriptSteps = 10_000_000;
    public const int RepeatDepth = 16;
    public const int ConditionTokens = 512;
    public const int DatePatternCharacters = 256;
    public const int FaultAddress = 1 << 24;

    // Fuzzing. A pin is a bit of one word, and an assertion has a counter before those of coverage.
    public const int FuzzedPins = 64;
    public const int FuzzedMoves = 20_000;
    public const int FuzzedYears = 1000;
    public const int Assertions = 63;
    public const int FindingsOfAKind = 50;
    public const int StatsBytes = Megabyte;

    // Commands
    public const int Jobs = 512;
    public const int FolderDepth = 16;

    // The workbench
    public const int PageMessageBytes = 8192;
    public const int Breakpoints = 128;
    public const int Touches = 100_000;

    // Waveforms. The changes that follow the declarations have no limit.
    public const int WaveformPreambleCharacters = 4096;
    public const int WaveformHeaderCharacters = 64 * Megabyte;
    public const int WaveformSignals = 1_000_000;
    public const int WaveformScopeDepth = 256;
    public const int WaveformDeclarationWords = 64;
    public const int WaveformWordCharacters = Megabyte;
    public const int WaveformNamesakes = 64;
    public const int WaveformYears = 100;

    // Messages
    public const int QuotedCharacters = 60;
    public const int SuggestedNames = 5000;
}
