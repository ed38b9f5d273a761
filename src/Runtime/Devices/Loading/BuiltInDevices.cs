using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices.Loading;

/// <summary>The folders of <c>firmware/</c>, which the build embeds. Each is a device of the folder's name.</summary>
internal static class BuiltInDevices
{
    private static readonly System.Reflection.Assembly Library = typeof(BuiltInDevices).Assembly;

    // A build on Windows puts backslashes in the names.
    private static readonly Dictionary<string, string> Resources = Library.GetManifestResourceNames()
        .Where(name => name.StartsWith("firmware/", StringComparison.Ordinal)).ToDictionary(name => name.Replace('\\', '/'));

    private static readonly Dictionary<string, string> DeviceFiles = Resources.Keys
        .Where(path => path.EndsWith(".toml", StringComparison.Ordinal))
        .ToDictionary(path => path.Split('/')[1], StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Names { get; } = [.. DeviceFiles.Keys.Order(StringComparer.Ordinal)];

    /// <summary>Of everything in <see cref="Files"/>.</summary>
    public static IEnumerable<string> Paths => Resources.Keys;

    public static ISourceFiles Files => field ??= new MemoryFiles(Paths.ToDictionary(path => path, path => Read(Resources[path])));

    /// <summary>Where a device's file is in <see cref="Files"/>; null if no device has that name.</summary>
    public static string? PathOf(string name) => DeviceFiles.GetValueOrDefault(name);

    private static byte[] Read(string resource)
    {
        using var stream = Library.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
