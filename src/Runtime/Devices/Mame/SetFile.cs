using System.IO.Hashing;
using Recompiler.Files;
using Recompiler.Frontend;

namespace Recompiler.Devices.Mame;

/// <summary>A file of a set. <see cref="Name"/> has no folder, and <see cref="Path"/> is for messages.</summary>
internal sealed class SetFile(string name, string path, long size, Func<byte[]> read)
{
    public string Name => name;
    public string Path => TextFile.Printable(path);
    public long Size => size;
    public byte[] Content => field ??= read();
    public bool IsArtwork => name.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);

    public static SetFile OnDisk(string path) =>
        new(System.IO.Path.GetFileName(path), path, SizeOf(new FileInfo(path)), () => InputFile.ReadBytes(path, Limits.ArtworkBytes));

    public bool HasContentOf(MameFile listed) => size == listed.Size && Crc32.HashToUInt32(Content) == listed.Crc;

    public bool HasNameOf(MameFile listed) => name.Equals(listed.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>As a screen. <paramref name="place"/> is a name such as <c>screen_right</c>.</summary>
    public Artwork ToArtwork(string place) => new(Path, () => Content) { IsBeside = Says(place, "right") };

    public static bool Says(string name, string place) => name.Contains($"_{place}", StringComparison.OrdinalIgnoreCase);

    /// <summary>A program, then its melody if it has one.</summary>
    public static Image ToImage(IEnumerable<SetFile> dumps) =>
        new([.. dumps.SelectMany(file => file.Content).Select(value => (ushort)value)]);

    private static long SizeOf(FileInfo file) =>
        (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target ? target.Length : 0;
}
