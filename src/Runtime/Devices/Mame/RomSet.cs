using System.IO.Compression;
using System.IO.Hashing;
using Recompiler.Files;

namespace Recompiler.Devices.Mame;

/// <summary>The files of a zip or a folder. Nothing is ever unpacked to disk.</summary>
internal sealed class RomSet(string path, IEnumerable<SetFile> files)
{
    public const string ZipExtension = ".zip";

    public string Path => path;

    /// <summary>Leaves out the shadow files that macOS adds.</summary>
    public IReadOnlyList<SetFile> Files { get; } = [.. files.Where(file => file.Name is not ("" or ['.', ..]))];

    public static RomSet FromFolder(string path)
    {
        try
        {
            string[] files = [.. Directory.EnumerateFiles(path).Take(Limits.SetFiles + 1).Order(StringComparer.Ordinal)];
            return files.Length <= Limits.SetFiles ? new(path, files.Select(SetFile.OnDisk)) : throw TooManyFiles(path);
        }
        catch (Exception error) when (FileError.Cause(error) is { } cause)
        {
            throw new InputException(path, $"cannot be read: {cause}");
        }
    }

    /// <summary>Unpacks and checks every file now, so that a damaged zip is never half used.</summary>
    public static RomSet FromZip(byte[] content, string path)
    {
        if (content is not [(byte)'P', (byte)'K', ..])
            throw new InputException(path, content.Length == 0 ? "the file is empty" : "this is not a zip file");
        try
        {
            using var zip = new ZipArchive(new MemoryStream(content), ZipArchiveMode.Read);
            if (zip.Entries.Count > Limits.SetFiles) throw TooManyFiles(path);
            if (zip.Entries.Any(entry => entry.Length is < 0 or > Limits.ArtworkBytes)
                || zip.Entries.Sum(entry => entry.Length) > Limits.SetBytes)
            {
                throw new InputException(path, "the zip unpacks to too much for a ROM set: "
                    + $"the limit is {Limits.ArtworkBytes >> 20} MB a file and {Limits.SetBytes >> 20} MB in all");
            }
            return new(path, zip.Entries.Select(entry => Unpack(entry, path)));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(path, $"the zip is corrupt or cut short: {TextFile.Printable(error.Message.TrimEnd('.'))}");
        }
    }

    /// <summary>By its content, as MAME looks first, and else by its name.</summary>
    public SetFile? Find(MameFile listed) =>
        Files.FirstOrDefault(file => file.HasContentOf(listed)) ?? Files.FirstOrDefault(file => file.HasNameOf(listed));

    public SetFile? OnlyDump(int size) => Files.Where(file => file.Size == size && !file.IsArtwork).ToArray() is [var only] ? only : null;

    /// <summary>The set of this name that lies beside this one on disk, if there is one.</summary>
    public RomSet? Neighbour(string name)
    {
        var folder = System.IO.Path.Join(System.IO.Path.GetDirectoryName(System.IO.Path.TrimEndingDirectorySeparator(path)), name);
        var zip = folder + ZipExtension;
        if (File.Exists(zip)) return FromZip(InputFile.ReadBytes(zip, Limits.SourceBytes), zip);
        return Directory.Exists(folder) ? FromFolder(folder) : null;
    }

    private static SetFile Unpack(ZipArchiveEntry entry, string path)
    {
        var name = entry.FullName[(entry.FullName.LastIndexOfAny(['/', '\\']) + 1)..];
        if (entry.IsEncrypted) throw new InputException(path, $"{TextFile.Quote(name)} is encrypted; unpack the zip and give the folder");

        // No more is unpacked than the entry declares, whatever its data would give.
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        var length = stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        if (length < content.Length || Crc32.HashToUInt32(content) != entry.Crc32)
            throw new InputException(path, $"the zip is corrupt: {TextFile.Quote(name)} fails its checksum");
        return new(name, $"{path}/{name}", content.Length, () => content);
    }

    private static InputException TooManyFiles(string path) => new(path, $"this is no ROM set: it has more than {Limits.SetFiles} files");
}
