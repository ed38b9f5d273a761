namespace Recompiler.Bench;

/// <summary>Firmware to time, and the other emulator to time it against, in simulated seconds a second.</summary>
internal sealed record Workload(string Name, Func<Firmware> Load, Func<Firmware, double?>? Peer = null)
{
    public static IReadOnlyList<Workload> All { get; } =
    [
        Sample("changed"), Sample("redraw"), Sample("busy"), Sample("chaos") with { WarpSpan = Duration.Parse("2y") },
        new("watch", () => Firmware.Load("watch"), Peers.CModel) { Prepare = SetFiveAlarms },
        .. Firmware.BuiltIn.Where(name => name != "watch").Select(name => new Workload(name, () => Firmware.Load(name))),
        .. from chip in (string[])["sm5a", "sm510"]
           from kind in (string[])["busy", "sleep"]
           let path = Folders.Shared($"oracle/cases/speed-{chip}-{kind}.hex")
           where File.Exists(path)
           select new Workload($"{chip}-{kind}", () => Firmware.Load(path, chip), _ => Peers.Mame(chip, path))
           {
               WarpSpan = Duration.Parse(kind == "busy" ? "1d" : "100y"),
           },
    ];

    /// <summary>How long a new machine runs on warp, its learning included.</summary>
    public Duration WarpSpan { get; init; } = Duration.Parse("100y");

    public Action<Machine>? Prepare { get; init; }

    public static string SamplePath(string name) => Path.Combine(Folders.Repository, "tests", "Samples", "iz7013", $"{name}.hex");

    public Machine Start(Firmware firmware, Engine engine)
    {
        var machine = new Machine(firmware, engine);
        Prepare?.Invoke(machine);
        return machine;
    }

    private static Workload Sample(string name) => new(name, () => Firmware.Load(SamplePath(name), "iz7013"), Peers.CModel);

    private static void SetFiveAlarms(Machine watch)
    {
        for (var alarm = 1; alarm <= 5; alarm++)
        {
            Press("MODE", 1);
            Press("SET", 1);
            Press("UP", alarm * 4);
            Press("SET", 1);
            Press("UP", alarm * 7);
            Press("MODE", 1);
        }
        Press("MODE", 3);
        if (watch.Evaluate("SWITCHES & ALL_ALARMS == ALL_ALARMS") == 0) throw new InvalidOperationException("The alarms were not set");

        void Press(string button, int times)
        {
            for (; times > 0; times--)
            {
                watch.Press(button, Duration.Parse("100ms"));
                watch.Run(Duration.Parse("200ms"));
            }
        }
    }
}
