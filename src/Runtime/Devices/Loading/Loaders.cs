using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices.Loading;

/// <summary>A kind of file that holds firmware.</summary>
internal interface ILoader
{
    /// <summary>Null when the file is not of this kind.</summary>
    Device? TryLoad(LoadRequest request);
}

internal static class Loaders
{
    // Asked in this order. A format that knows its own chip gets a line here; what none of them takes is a plain image.
    private static readonly ILoader[] All =
    [
        new Mame.MameSetLoader(),
        new DeviceFileLoader(),
        new SourceLoader(),
        new CdsLoader(),
    ];

    public static Device Load(LoadRequest request)
    {
        foreach (var loader in All)
            if (loader.TryLoad(request) is { } device) return device;
        return ImageLoader.Load(request);
    }

    /// <summary>
    /// What a device file or a script means by a name. A file is found as an include is. A folder, which can hold a ROM set, is found
    /// by its exact path or else by its last name.
    /// </summary>
    public static string? Find(ISourceFiles files, string name, string namingFile)
    {
        var (beside, path) = (Path.GetDirectoryName(namingFile) ?? "", name.Replace('\\', '/').TrimEnd('/'));
        return files.FindInclude(name, namingFile)
            ?? Array.Find([Path.Combine(beside, path), Path.Combine(beside, Path.GetFileName(path))], Directory.Exists);
    }
}
