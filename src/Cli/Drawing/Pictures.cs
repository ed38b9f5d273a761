using Recompiler.Cli.Drawing.Faces;
using Recompiler.Devices.Displays;
using Recompiler.Files;

namespace Recompiler.Cli.Drawing;

/// <summary>Saves pictures of a machine's LCD. With persistence, make it before the machine runs.</summary>
internal sealed class Pictures(Machine machine, bool ghosts = false, bool persistence = false)
{
    private readonly Persistence? _persistence = persistence ? new Persistence(machine.Simulation) : null;

    public Face Face => field ??= new Face(machine.Firmware);

    /// <summary>In the format that the extension names.</summary>
    public void Save(string path)
    {
        if (Path.GetExtension(path).Equals(".svg", StringComparison.OrdinalIgnoreCase)) SaveSvg(path);
        else SavePng(path);
    }

    public void SaveSvg(string path) => AtomicFile.Write(path, Draw());

    public void SavePng(string path) => AtomicFile.Write(path, PngRenderer.Render(Draw(), Face.Width, Face.Height, path));

    private string Draw()
    {
        var lit = _persistence?.Visible().Select(segment => segment.Name) ?? machine.Segments;
        var contrast = machine.Firmware.Chip.Contrast?.Evaluate(machine.Simulation.State) ?? 100;
        return Face.ToSvg(lit.ToHashSet().Contains, ghosts, contrast / 100.0);
    }
}
