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
}
