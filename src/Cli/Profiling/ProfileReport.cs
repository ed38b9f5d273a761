using System.Text.Json;
using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler.Cli.Profiling;

/// <summary>Profiles a machine from its making, and prints the result for people or as JSON.</summary>
internal sealed class ProfileReport
{
    private const double DaysPerYear = 365.25, LongestBar = 30;

    private readonly Firmware _firmware;
    private readonly Profiler _profiler;
    private readonly (string Name, Observation While)[] _states;
    private readonly Load[] _loads;
    private readonly Battery _battery;

    public ProfileReport(Machine machine, Load[] loads, Battery battery)
    {
        (_firmware, _loads, _battery) = (machine.Firmware, loads, battery);
        var chip = _firmware.Chip;
        _states =
        [
            ("awake", chip.InMode((int)ChipMode.Running)), ("asleep", chip.InMode((int)ChipMode.Sleeping)),
            ("halted", chip.InMode((int)ChipMode.Halted)), ("sounding", chip.Sounding),
        ];
        _profiler = new Profiler(machine, [.. _states.Select(state => state.While), .. loads.Select(load => load.While)]);
    }

    private IEnumerable<Load> Drawing => _loads.Where(load => ShareOf(load.While) > 0);
    private IEnumerable<string> Unknown => Drawing.Where(load => load.Microamps is null).Select(load => load.Name);
    private double MeanMicroamps => Drawing.Sum(load => ShareOf(load.While) * load.Microamps ?? 0);

    public void WriteText(TextWriter output, int mostRoutines)
    {
        Line($"{_firmware.Name} on {_firmware.ChipName}: {_profiler.Seconds:0.######} s, {_profiler.Instructions:N0} instructions");
        Line("");
        foreach (var (name, signal) in _states) Line($"{name,-12}{_profiler.SecondsOf(signal),14:F6} s {ShareOf(signal) * 100,8:F3} %");
        Line($"{"wake-ups",-12}{PerSecond(_profiler.WakeUps),14:0.###} a second");
        Line($"{"interrupts",-12}{PerSecond(_profiler.Interrupts),14:0.###} a second");

        var routines = _profiler.Routines();
        var awake = routines.Sum(routine => routine.Seconds);
        var width = routines.Take(mostRoutines).Select(routine => routine.Name).Append("routine").Max(name => name.Length);
        Line("");
        Line($"{"routine".PadRight(width)}  {"of awake",8}  {"seconds",10}  {"instructions",13}  {"entries",10}");
        foreach (var routine in routines.Take(mostRoutines))
        {
            var bar = (int)Math.Round(routine.Seconds / awake * LongestBar);
            Line($"{routine.Name.PadRight(width)}  {routine.Seconds / awake * 100,6:F1} %  {routine.Seconds,10:F6}"
                + $"  {routine.Instructions,13:N0}  {routine.Entries,10:N0}  {new string('#', bar)}");
        }
        if (routines.Skip(mostRoutines).ToList() is [_, ..] rest)
            Line($"and {rest.Count} more, with {rest.Sum(routine => routine.Seconds) / awake * 100:F1} %");

        Line("");
        Line($"{"load",-16}{"of the time",11}  {"current",10}  {"mean",11}  source");
        foreach (var load in Drawing)
        {
            var share = $"{load.Name,-16}{ShareOf(load.While) * 100,9:F3} %";
            Line(load.Microamps is { } current
                ? $"{share}  {current,7:0.###} uA  {ShareOf(load.While) * current,8:F3} uA  {load.Source}"
                : $"{share}  {"unknown",10}  {"",11}  no datasheet figure: give --current {load.Name}=CURRENT");
        }
        Line("");
        Line($"battery: {Life()}");
        Line("This assumes that the run is typical, that the whole nominal capacity can be used, and that nothing else draws:");
        Line("no self-discharge, light or load on a pin.");

        void Line(string text) => output.WriteLine(TextFile.Printable(text).TrimEnd());
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("chip", _firmware.ChipName);
        json.WriteNumber("seconds", _profiler.Seconds);
        json.WriteNumber("instructions", _profiler.Instructions);
        foreach (var (name, signal) in _states) json.WriteNumber(name, _profiler.SecondsOf(signal));
        json.WriteNumber("wakeUps", _profiler.WakeUps);
        json.WriteNumber("wakeUpsPerSecond", PerSecond(_profiler.WakeUps));
        json.WriteNumber("interrupts", _profiler.Interrupts);
        WriteObjects("routines", _profiler.Routines(), routine =>
        {
            json.WriteString("name", routine.Name);
            json.WriteString("address", routine.Address);
            json.WriteNumber("seconds", routine.Seconds);
            json.WriteNumber("instructions", routine.Instructions);
            json.WriteNumber("entries", routine.Entries);
        });
        WriteObjects("loads", _loads, load =>
        {
            json.WriteString("name", load.Name);
            json.WriteNumber("seconds", _profiler.SecondsOf(load.While));
            WriteNumber("microamps", load.Microamps);
            json.WriteString("source", load.Source);
        });
        json.WriteStartObject("battery");
        json.WriteNumber("milliampHours", _battery.MilliampHours);
        json.WriteNumber("microamps", MeanMicroamps);
        WriteNumber("days", _battery.DaysAt(MeanMicroamps));
        json.WriteStrings("unknown", Unknown);
        json.WriteEndObject();

        void WriteNumber(string name, double? number)
        {
            if (number is { } value) json.WriteNumber(name, value);
            else json.WriteNull(name);
        }

        void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeFields)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                json.WriteStartObject();
                writeFields(item);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
    }

    private double PerSecond(double amount) => _profiler.Seconds > 0 ? amount / _profiler.Seconds : 0;

    private double ShareOf(Observation signal) => PerSecond(_profiler.SecondsOf(signal));

    private string Life()
    {
        if (_battery.DaysAt(MeanMicroamps) is not { } days) return "unknown, as there is no current to go by";
        var life = days >= 2 * DaysPerYear ? $"{days / DaysPerYear:F1} years" : days >= 2 ? $"{days:F0} days" : $"{days * 24:F1} hours";
        var sum = $"from {_battery.Name} of {_battery.MilliampHours:0.###} mAh at {MeanMicroamps:0.###} uA";
        return Unknown.Any() ? $"at most {life} {sum}, which leaves out: {string.Join(", ", Unknown)}" : $"{life} {sum}";
    }
}
