using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Frontend.Assembly;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>The region that holds an address, at each stage of its way to machine code.</summary>
internal sealed class Explanation
{
    private const int ProfiledInstructions = 5_000_000, ColdNodes = 64;

    private readonly RegionCompiler _compiled;
    private readonly Chip _chip;

    /// <summary>Runs the firmware first, since the JIT builds a region from what it has seen.</summary>
    public Explanation(Chip chip, int address)
    {
        _chip = chip;
        var simulation = new Simulation(chip, Engine.Jit) { Horizon = IR.Budget.Never };
        simulation.RunInstructions(ProfiledInstructions, chip.TicksPerSecond * (Int128)86_400);
        var site = Site.At(address, scheduler: false);
        var hot = simulation.Executor.Jit.Cache.Profiles().Where(profile => profile.Heat(site) > 0)
            .Select(profile => Compile(profile, ThriftyPolicy.MostNodes)).FirstOrDefault(region => region.Sites.Contains(site));
        IsHot = hot is not null;

        var cold = new Profile(chip.Lifter, everythingIsHot: true);
        cold.AddSeed(site, Site.None, simulation.State)!.Bet.Clear();
        _compiled = hot ?? Compile(cold, ColdNodes);

        RegionCompiler Compile(Profile profile, int nodes) =>
            new(chip.Lifter, profile, new(nodes, long.MaxValue), new() { Verifies = true, Lists = true });
    }

    /// <summary>False where the run hardly came by: then the region starts at the address, with nothing known.</summary>
    public bool IsHot { get; }

    public string Ir => Printer.Print(_compiled.Region);
    public string Il => string.Join('\n', _compiled.Methods.Select(method => method.Listing));
    public string Native => string.Join('\n', _compiled.Methods.Select(NativeListing.Of));

    public IEnumerable<(int Address, string Text)> Assembly()
    {
        var rom = _chip.Image.ToRom(_chip.Dialect.Shape.RomWords, _chip.Dialect.Shape.BlankWord);
        return _compiled.Sites.Where(site => !Site.IsScheduler(site)).Select(Site.Pc).Distinct().Order()
            .Select(address => (address, address < rom.Length ? Disassembler.Line(_chip.Dialect, rom, address).Text : "; outside the ROM"));
    }
}
