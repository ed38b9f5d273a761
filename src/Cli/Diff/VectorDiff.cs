using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Fuzzing.Vectors;

namespace Recompiler.Cli.Diff;

internal static class VectorDiff
{
    private const int MostShown = 10;

    /// <summary>Whether a path stands for vectors, and not for a trace.</summary>
    public static bool Names(string path) => IsVectorFile(path) || Directory.Exists(path);

    public static int Write(DiffJob job, string folder, int count)
    {
        var layout = LayoutOf(job);
        if (string.IsNullOrWhiteSpace(folder)) throw new InputException("the name of the folder to write to is empty");
        if (File.Exists(folder)) throw new InputException(folder, "this is a file, not a folder");
        Directory.CreateDirectory(folder);
        var counts = VectorWriter.WriteFolder(folder, layout, count, job.SeedOf(0), job.Terminal.Interruption);
        job.Terminal.Out.WriteLine($"wrote {counts.Sum():N0} vectors in {counts.Count} files to {TextFile.Printable(folder)}");
        return ExitStatus.Done;
    }

    public static int Check(DiffJob job, string path)
    {
        var (layout, files) = (LayoutOf(job), FilesAt(path));
        var (all, failed) = (0, 0);
        foreach (var file in files)
        {
            foreach (var (line, vector) in VectorReader.Read(file, layout))
            {
                job.Terminal.Interruption.ThrowIfCancellationRequested();
                all++;
                var differences = InputException.At(file, line, () => SingleStep.Check(vector, layout));
                if (differences.Count == 0 || ++failed > MostShown) continue;
                job.Terminal.Out.WriteLine(
                    $"{TextFile.Printable(file)}:{line}: {TextFile.Quote(vector.Name)}: {string.Join("; ", differences)}");
            }
        }
        if (failed == 0) return job.Agreed($"{all:N0} vectors in {files.Length} file{(files.Length == 1 ? "" : "s")}");
        job.Terminal.Out.WriteLine($"divergence in {failed:N0} of {all:N0} vectors");
        return ExitStatus.Failed;
    }

    private static bool IsVectorFile(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static string[] FilesAt(string path) => !Directory.Exists(path) ? [path]
        : InputFile.Reading(path, () => Directory.GetFiles(path)).Where(IsVectorFile).Order(StringComparer.Ordinal).ToArray()
            is [_, ..] files ? files
        : throw new InputException(path, "this folder holds no .json file of vectors");

    private static VectorLayout LayoutOf(DiffJob job) => job.Firmware is null
        ? new(job.Model, ChipOptions.Parse(job.Model, job.Options))
        : throw new InputException("vectors carry their own instructions: give --chip and no firmware");
}
