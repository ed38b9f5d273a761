using System.CommandLine;
using Recompiler.Conditions;
using Recompiler.Engines;
using Recompiler.Files;

namespace Recompiler.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: false);
    private readonly Argument<string> _address = new("ADDRESS") { Description = "A number or a label, such as 0x115 or 'tick + 2'" };

    public ExplainCommand(Terminal terminal) : base("explain", "Show the JIT's region at an address as assembly, IR, IL and machine code")
    {
        _terminal = terminal;
        _firmware.AddTo(this);
        Arguments.Add(_address);
        SetAction(Execute);
    }

    private static int ParseAddress(string text, Firmware firmware)
    {
        if (!firmware.Symbols.TryGetValue(text, out var address)) address = new ConditionParser(text, firmware).ParseAddress();
        var last = Math.Min(firmware.Chip.Dialect.Shape.RomWords - 1, firmware.Chip.Lifter.Pc.Max);
        return address >= 0 && address <= last
            ? (int)address
            : throw new InputException($"address {TextFile.Quote(text)} is outside the program ROM, which ends at 0x{last:X}");
    }

    private int Execute(ParseResult args)
    {
        var firmware = _firmware.Load(args, _terminal);
        var address = ParseAddress(args.GetRequiredValue(_address), firmware);
        var explanation = new Explanation(firmware.Chip, address);
        var (output, labels) = (_terminal.Out, firmware.Program?.Labels.ToLookup(label => label.Value, label => label.Key));

        output.WriteLine(explanation.IsHot
            ? "The region as the JIT builds it in a run from power-on with no button pressed."
            : "This code is cold in a run from power-on with no button pressed. Here is a region that starts at it, with nothing known.");
        output.WriteLine("\n== Assembly");
        foreach (var (at, text) in explanation.Assembly())
        {
            foreach (var label in labels?[at] ?? []) output.WriteLine($"{label}:");
            output.WriteLine($"  {(at == address ? '>' : ' ')} {firmware.Chip.Dialect.Shape.FormatAddress(at)}  {text}");
        }
        output.Write($"\n== IR\n{explanation.Ir}\n== IL\n{explanation.Il}\n== x86-64\n{explanation.Native}");
        return ExitStatus.Done;
    }
}
