namespace Recompiler.Frontend.Assembly;

/// <summary>For a dialect whose areas get their addresses from one another's sizes. Each pass has its own.</summary>
internal abstract class Linker
{
    /// <summary>Told of an origin before the address moves. Returns where it is to move.</summary>
    public abstract int Origin(int address);

    /// <summary>Ends the pass. Returns where an area was defined that this pass put in the wrong place, if there is one.</summary>
    public abstract SourceLocation? Finish();
}
