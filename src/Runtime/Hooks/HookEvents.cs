namespace Recompiler;

/// <summary>An instruction is about to run.</summary>
/// <param name="Pc">Its address.</param>
/// <param name="Time">When it starts, from power-on.</param>
public readonly record struct InstructionEvent(int Pc, Duration Time);

/// <summary>An instruction has read or written a RAM cell.</summary>
/// <param name="Pc">The address of the instruction.</param>
/// <param name="Time">When the instruction started.</param>
/// <param name="Address">The cell, as <see cref="Machine.ReadRam"/> numbers it.</param>
/// <param name="Value">What was read or written.</param>
public readonly record struct MemoryEvent(int Pc, Duration Time, int Address, int Value);

/// <summary>The CPU has been sent to a vector: by an interrupt or, on a chip that has none, by waking up.</summary>
/// <param name="Pc">The address that it left.</param>
/// <param name="Time">When the entry started.</param>
/// <param name="Vector">The address at which it goes on.</param>
public readonly record struct InterruptEvent(int Pc, Duration Time, int Vector);

/// <summary>A pin has changed.</summary>
/// <param name="Pc">The address of the instruction that was running, or else of the next.</param>
/// <param name="Time">When. What an instruction does shows as it ends.</param>
/// <param name="Pin">The pin's name.</param>
/// <param name="Level">0 or 1, or a converter's value.</param>
public readonly record struct PinEvent(int Pc, Duration Time, string Pin, int Level);

/// <summary>The LCD has changed.</summary>
/// <param name="Pc">The address of the instruction that was running, or else of the next.</param>
/// <param name="Time">When. What an instruction does shows as it ends.</param>
/// <param name="Shown">The segments that have become visible.</param>
/// <param name="Hidden">The segments that no longer are.</param>
public readonly record struct LcdEvent(int Pc, Duration Time, IReadOnlyList<string> Shown, IReadOnlyList<string> Hidden);
