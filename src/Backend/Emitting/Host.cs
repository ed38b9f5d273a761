using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>What compiled code calls. It also keeps alive the arrays whose addresses the code holds.</summary>
internal sealed class Host
{
    private readonly List<object> _objects = [];

    public int IndexOf(object item)
    {
        if (!_objects.Contains(item)) _objects.Add(item);
        return _objects.IndexOf(item);
    }

    /// <summary>The address of a pinned array.</summary>
    public unsafe long AddressOf<T>(T[] pinned) where T : unmanaged
    {
        IndexOf(pinned);
        return (long)Unsafe.AsPointer(ref pinned[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Raise(FaultLog? faults, int kind, long pc, long remaining) => faults?.Raise((FaultKind)_objects[kind], pc, remaining);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public long Call(int function, long a, long b, long c) => ((HostFunction)_objects[function]).Body(a, b, c);
}
