using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>Bounds the work of one assembly, all passes together, however its macros and includes multiply.</summary>
internal sealed class Budget
{
    private long _spent;

    /// <summary>Counts tokens read or made, and words filled.</summary>
    public void Spend(long tokens)
    {
        _spent += tokens;
        if (_spent > Limits.AssembledTokens) throw new LimitException($"the source expands to more than {Limits.AssembledTokens} tokens");
    }
}
