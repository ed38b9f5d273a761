using System.Runtime.CompilerServices;

namespace Recompiler.IR;

/// <summary>All the state of one machine, at an address that never moves.</summary>
internal sealed unsafe class StateBlock
{
    private readonly long[] _words;

    public StateBlock(StateLayout layout)
    {
        Layout = layout;
        _words = GC.AllocateArray<long>(layout.Size / 8, pinned: true);
        Pointer = (byte*)Unsafe.AsPointer(ref _words[0]);
    }

    public StateLayout Layout { get; }

    /// <summary>Valid for as long as this object is reachable.</summary>
    public byte* Pointer { get; }

    public ref Budget Budget => ref Unsafe.As<long, Budget>(ref _words[0]);

    /// <summary>The whole block, budget included.</summary>
    public Span<long> Words => _words;

    /// <summary>Everything but the budget.</summary>
    public Span<byte> ChipBytes => System.Runtime.InteropServices.MemoryMarshal.AsBytes(Words)[Budget.Size..];

    public long this[Cell cell]
    {
        get => Load(cell.Offset, cell.Size);
        set => Store(cell.Offset, cell.Size, value & cell.Mask);
    }

    /// <summary>A struct of the layout; by default its first.</summary>
    public T* Part<T>(int offset = Budget.Size) where T : unmanaged => (T*)(Pointer + offset);

    public long Load(int offset, int size) => size switch
    {
        1 => Pointer[offset],
        2 => *(ushort*)(Pointer + offset),
        4 => *(uint*)(Pointer + offset),
        _ => *(long*)(Pointer + offset),
    };

    public void Store(int offset, int size, long value)
    {
        if (size == 1) Pointer[offset] = (byte)value;
        else if (size == 2) *(ushort*)(Pointer + offset) = (ushort)value;
        else if (size == 4) *(uint*)(Pointer + offset) = (uint)value;
        else *(long*)(Pointer + offset) = value;
    }
}
