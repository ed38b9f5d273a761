using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Sharp;

/// <summary>An instruction in its place. <see cref="Next"/> is the address after its last byte.</summary>
internal readonly record struct SharpInstruction(Instruction<SharpOperation> Decoded, int Bytes, int Next)
{
    public SharpOperation Operation => Decoded.Operation;
    public int Cycles => Decoded.Form.Cycles;

    public int this[char letter] => Decoded[letter];
}

/// <summary>A program as the CPU reads it, with its mirrors and holes.</summary>
internal sealed class SharpRom
{
    private static readonly InstructionForm<SharpOperation> NoInstruction = new("nnnn nnnn", "", SharpOperation.Undefined);

    public SharpRom(SharpVariant variant, Image image)
    {
        Variant = variant;
        var bytes = image.ToRom(variant.ImageBytes);
        for (var address = 0; address < Program.Length; address++)
            if (variant.RomIndex(address) is { } index) Program[address] = bytes[index];
        Melody = bytes[variant.ProgramBytes..];
    }

    public SharpVariant Variant { get; }
    public ushort[] Program { get; } = new ushort[SharpVariant.AddressSpace];
    public ushort[] Melody { get; }

    public SharpInstruction At(int address)
    {
        var second = StepCounter.Next(address);
        var decoded = Variant.Instructions.Decode(Program[address], Program[second]) ?? new(NoInstruction, Program[address]);
        var bytes = Variant.Instructions.WordsOf(decoded.Form);
        return new(decoded, bytes, bytes == 1 ? second : StepCounter.Next(second));
    }
}
