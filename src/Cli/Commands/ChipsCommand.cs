using System.CommandLine;
using Recompiler.Chips;
using Recompiler.Chips.Iz602;

namespace Recompiler.Cli.Commands;

internal sealed class ChipsCommand : Command
{
    // It runs no firmware, so the catalogue does not have it.
    private static readonly Entry Iz602 = new(
        "iz602",
        "LCD driver with a serial bus and no CPU; `replay` drives it from a waveform, and a device file wires it to a host",
        "the datasheet, and waveforms of five public HT1621 drivers; nothing is confirmed on silicon",
        Iz602Options.All);

    private readonly TextWriter _out;
    private readonly Argument<string> _chip = new("CHIP") { Description = "Only this chip", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _json = Flags.Json();

    public ChipsCommand(Terminal terminal) : base("chips", "List the chips with their evidence, options and built-in devices")
    {
        _out = terminal.Out;
        Arguments.Add(_chip);
        Options.Add(_json);
        SetAction(Execute);
    }

    private static Entry Describe(ChipModel model) =>
        new(model.Name, model.Description, model.Evidence, [.. model.Options, ChipOption.RamSeed]);

    private int Execute(ParseResult args)
    {
        var name = args.GetValue(_chip);
        Entry[] chips = name is null ? [.. Catalogue.Models.Select(Describe), Iz602]
            : name.Equals(Iz602.Name, StringComparison.OrdinalIgnoreCase) ? [Iz602]
            : [Describe(Catalogue.Find(name))];
        var devices = Firmware.BuiltIn.Select(device => Firmware.Load(device)).ToLookup(device => device.ChipName);
        if (args.GetValue(_json)) WriteJson(chips, devices);
        else
        {
            foreach (var chip in chips) Write(chip, devices[chip.Name], inDetail: name is not null);
            if (name is null) _out.WriteLine("`recompiler chips CHIP` explains a chip's options.");
        }
        return ExitStatus.Done;
    }

    private void Write(Entry chip, IEnumerable<Firmware> devices, bool inDetail)
    {
        _out.WriteLine($"{chip.Name,-12}{chip.Description}");
        _out.WriteLine($"  evidence  {chip.Evidence}");
        foreach (var device in devices) _out.WriteLine($"  device    {device.Name}: {device.Description}");
        if (inDetail)
        {
            foreach (var option in chip.Options)
            {
                _out.WriteLine($"  option    {option.Name}: {option.Description}");
                _out.WriteLine($"              {option.Expected}{(option.Default.Length > 0 ? $" (default {option.Default})" : "")}");
            }
            return;
        }
        if (chip.Options.Length > 0) _out.WriteLine($"  options   {string.Join(", ", chip.Options.Select(option => option.Name))}");
        _out.WriteLine();
    }

    private void WriteJson(Entry[] chips, ILookup<string, Firmware> devices) => Json.WriteObject(_out, json =>
    {
        json.WriteStartArray("chips");
        foreach (var chip in chips)
        {
            json.WriteStartObject();
            json.WriteString("name", chip.Name);
            json.WriteString("description", chip.Description);
            json.WriteString("evidence", chip.Evidence);
            json.WriteStrings("devices", devices[chip.Name].Select(device => device.Name));
            json.WriteStartArray("options");
            foreach (var option in chip.Options)
            {
                json.WriteStartObject();
                json.WriteString("name", option.Name);
                json.WriteString("description", option.Description);
                json.WriteString("values", option.Expected);
                json.WriteString("default", option.Default);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    });

    private sealed record Entry(string Name, string Description, string Evidence, ChipOption[] Options);
}
