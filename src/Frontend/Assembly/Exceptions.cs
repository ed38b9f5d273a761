namespace Recompiler.Frontend.Assembly;

/// <summary>The current line cannot be read. The assembler reports that and goes on with the next.</summary>
internal sealed class LineException(string cause) : Exception(cause);

/// <summary>A limit is passed, and the assembler stops where it is.</summary>
internal sealed class LimitException(string cause) : Exception(cause);
