using Recompiler.IR;

namespace Recompiler.Frontend.Sharp;

/// <summary>The fields of <see cref="SharpState"/> as the IR names them. Each class below appends one more struct.</summary>
internal static class SharpCells
{
    public static readonly StateLayout Layout = StateLayout.Of<SharpState>();

    public static readonly CellArray Ram = Layout.Array(nameof(Ram));

    public static readonly Cell Keys = Layout[nameof(Keys)], Pc = Layout[nameof(Pc)], Div = Layout[nameof(Div)], A = Layout[nameof(A)],
        Bl = Layout[nameof(Bl)], Bm = Layout[nameof(Bm)], C = Layout[nameof(C)], Skip = Layout[nameof(Skip)],
        Previous = Layout[nameof(Previous)], Gamma = Layout[nameof(Gamma)], Mode = Layout[nameof(Mode)],
        UntilCycle = Layout[nameof(UntilCycle)], Bp = Layout[nameof(Bp)], R = Layout[nameof(R)], PinsK = Layout[nameof(PinsK)],
        PinBa = Layout[nameof(PinBa)], PinB = Layout[nameof(PinB)];
}

internal static class Sm5ACells
{
    public static readonly StateLayout Layout = SharpCells.Layout.Copy();
    public static readonly int Offset = Layout.Add<Sm5AState>("");

    public static readonly Cell W = Layout[nameof(W)], Wp = Layout[nameof(Wp)], Cs = Layout[nameof(Cs)], Sl = Layout[nameof(Sl)],
        Su = Layout[nameof(Su)], Cb = Layout[nameof(Cb)], Sub = Layout[nameof(Sub)], Mf = Layout[nameof(Mf)];
}

internal static class Sm500Cells
{
    public static readonly StateLayout Layout = Sm5ACells.Layout.Copy();
    public static readonly int Offset = Layout.Add<Sm500State>("");

    public static readonly Cell S = Layout[nameof(S)], Ks = Layout[nameof(Ks)], Kf = Layout[nameof(Kf)];
}

internal static class Sm51XCells
{
    public static readonly StateLayout Layout = SharpCells.Layout.Copy();
    public static readonly int Offset = Layout.Add<Sm51XState>("");

    public static readonly Cell St0 = Layout[nameof(St0)], St1 = Layout[nameof(St1)], Depth = Layout[nameof(Depth)], W = Layout[nameof(W)],
        S = Layout[nameof(S)], L = Layout[nameof(L)], Y = Layout[nameof(Y)], Bc = Layout[nameof(Bc)];
}

internal static class Sm511Cells
{
    public static readonly StateLayout Layout = Sm51XCells.Layout.Copy();
    public static readonly int Offset = Layout.Add<Sm511State>("");

    public static readonly Cell Melody = Layout[nameof(Melody)], MelodySeconds = Layout[nameof(MelodySeconds)],
        MelodyOn = Layout[nameof(MelodyOn)], Slow = Layout[nameof(Slow)], X = Layout[nameof(X)];
}
