using Recompiler.Bench.Fuzzing;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Fuzzer;

[Trait("Category", "Long")]
public sealed class PlantedBugTests
{
    public static TheoryData<string> Bugs => [.. PlantedBug.All.Select(bug => bug.Name)];
    public static TheoryData<string> Devices => [.. Firmware.BuiltIn];

    [Theory, MemberData(nameof(Bugs))]
    public void Each_is_found_and_its_script_is_short(string name)
    {
        using var folder = new TempFolder();
        var bug = PlantedBug.Named(name);
        var finding = Shell.Run([
            "fuzz", bug.WriteTo(folder.Root), "--out", folder["out"], "--json", "--findings", "1", "--executions", "3000000",
            .. bug.Assertions.SelectMany(assertion => (string[])["--assert", assertion])]).OnlyFinding(bug.Kind);
        Assert.InRange(finding.Steps().Length, 1, 30);
        finding.AssertReproduces("warp");
    }

    [Theory, MemberData(nameof(Devices))]
    public void Sound_firmware_gives_no_finding(string device)
    {
        using var folder = new TempFolder();
        Shell.Run("fuzz", device, "--out", folder["out"], "--executions", "50000").Succeeds();
    }
}
