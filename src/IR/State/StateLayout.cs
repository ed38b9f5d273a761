using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Recompiler.IR;

/// <summary>
/// The cells of a state block, read off plain structs, so that no list of fields is kept by hand.
/// Fields are unsigned integers or fixed buffers of them. Their names are stored in snapshots: do not rename them.
/// </summary>
internal sealed class StateLayout
{
    private readonly Dictionary<string, CellArray> _fields = [];
    private readonly Dictionary<string, Cell> _scalars = [];
    private readonly List<CellArray> _inOrder = [];

    /// <summary>Bytes in the block, budget included. A multiple of 8.</summary>
    public int Size { get; private set; } = Budget.Size;

    /// <summary>Every field by ascending offset; a scalar is an array of one.</summary>
    public IReadOnlyList<CellArray> Fields => _inOrder;

    public Cell this[string name] => _scalars[name];

    public static StateLayout Of<T>() where T : unmanaged
    {
        var layout = new StateLayout();
        layout.Add<T>("");
        return layout;
    }

    /// <summary>A layout with the same cells, to which more can be added.</summary>
    public StateLayout Copy()
    {
        var copy = new StateLayout { Size = Size };
        copy._inOrder.AddRange(_inOrder);
        foreach (var (name, field) in _fields) copy._fields.Add(name, field);
        foreach (var (name, cell) in _scalars) copy._scalars.Add(name, cell);
        return copy;
    }

    /// <summary>Appends a struct, such as a board's second chip, and returns its offset.</summary>
    public int Add<T>(string prefix) where T : unmanaged
    {
        var start = Size;
        foreach (var field in typeof(T).GetFields(BindingFlags.Instance | BindingFlags.Public))
        {
            // Reading the attribute itself would load the parser of type names, at a cost to every start.
            var isBuffer = field.IsDefined(typeof(FixedBufferAttribute));
            var size = Marshal.SizeOf(isBuffer ? field.FieldType.GetFields()[0].FieldType : field.FieldType);
            var max = field.GetCustomAttribute<MaxAttribute>()?.Value ?? (size == 8 ? long.MaxValue : (1L << size * 8) - 1);
            var kind = field.IsDefined(typeof(MemoryAttribute)) ? CellKind.Memory : CellKind.Register;
            var offset = start + (int)Marshal.OffsetOf<T>(field.Name);
            var array = new CellArray(prefix + field.Name, offset, size, Marshal.SizeOf(field.FieldType) / size, max, kind);
            _fields.Add(array.Name, array);
            _inOrder.Add(array);
            if (!isBuffer) _scalars.Add(array.Name, array[0]);
        }
        Size = start + Unsafe.SizeOf<T>() + 7 & ~7;
        return start;
    }

    public CellArray Array(string name) => _fields[name];

    /// <summary>The cell that holds a byte of the block, or null for padding and the budget.</summary>
    public Cell? CellAt(int offset)
    {
        foreach (var field in _inOrder)
            if ((uint)(offset - field.Offset) < (uint)(field.Length * field.ElementSize))
                return field[(offset - field.Offset) / field.ElementSize];
        return null;
    }
}
