using System.Text;
using Recompiler.Chips;
using Recompiler.Chips.Sharp;

namespace Recompiler.Tests.Warp;

/// <summary>Writes jobs as one family's assembly, in a program that does them on every tick of its timer.</summary>
internal abstract class WatchWriter
{
    private readonly StringBuilder _text = new();
    private int _labels;

    /// <summary>The pin that <see cref="IfKey"/> reads.</summary>
    public abstract string Key { get; }

    public virtual KeyValuePair<string, string>[] Options => [];

    public static WatchWriter For(ChipModel model) => model switch
    {
        { Name: "iz7013" } => new Iz7013WatchWriter(),
        SharpModel sharp => new SharpWatchWriter(sharp.Variant),
        { Name: "em78p862a" } => new P862AWatchWriter(),
        { Name: "em78p153" } => new P153WatchWriter(),
        { Name: "he84770" } => new He84770WatchWriter(),
        _ => throw new ArgumentException($"no writer for {model.Name}"),
    };

    /// <summary>The seed picks between sleeping and polling, and the tick's rate.</summary>
    public string Write(Job[] jobs, Random random)
    {
        Program(random, () => Add(jobs));
        return _text.ToString();
    }

    protected abstract void Program(Random random, Action jobs);

    /// <summary>Writes one job. Where its nested jobs are not to run, it jumps to <paramref name="skip"/>.</summary>
    protected abstract void Add(Job job, string skip);

    protected void Lines(params string[] lines) => _text.AppendJoin('\n', lines).Append('\n');

    protected string NewLabel() => $"l{_labels++}";

    private void Add(Job[] jobs)
    {
        foreach (var job in jobs)
        {
            var skip = NewLabel();
            Add(job, skip);
            Add(job switch { Count count => count.Then, IfEqual test => test.Then, IfKey key => key.Then, _ => [] });
            Lines($"{skip}:");
        }
    }
}
