using Recompiler.Frontend.Sharp;

namespace Recompiler.Tests.Warp;

/// <summary>Ticks once a second. The SM500's group draws into a row of RAM, and shifts a digit of it to the glass.</summary>
internal sealed class SharpWatchWriter(SharpVariant variant) : WatchWriter
{
    private const int JobsAPage = 4;

    private int _page = variant.WakeAddress >> 6, _jobs;

    public override string Key => "BA";

    private int DisplayRow => variant.IsGroup5A ? 1 : 6;

    protected override void Program(Random random, Action jobs)
    {
        string[] rest = random.Next(4) == 0 ? Unless("RC", "wake") : ["CEND"];
        Lines([$".page {variant.ResetAddress >> 6}", "rest:", .. rest]);
        Lines([$".page {_page}", "wake:", .. Unless("TIS", "tick"), .. Unless("RC", "rest"), "tick:"]);
        jobs();
        TurnPage();
        if (variant.IsGroup5A) Lines($"LBL {DisplayRow}, 0", "LDA", "DTW", "TW");
        Lines(Unless("RC", "rest"));
    }

    protected override void Add(Job job, string skip)
    {
        if (_jobs++ % JobsAPage == JobsAPage - 1) TurnPage();
        Lines(job switch
        {
            Count count => [.. Increment(count.Cell), $"LAX {count.Limit}", .. Unless("TAM", skip), "LAX 0", "EXC"],
            Step step => Increment(step.Cell),
            Copy copy => [$"LBL 0, {copy.From}", "LDA", $"LBL 0, {copy.To}", "EXC"],
            IfEqual test => [$"LBL 0, {test.Cell}", $"LAX {test.Value}", .. Unless("TAM", skip)],
            Draw draw =>
            [
                $"LBL {DisplayRow}, {draw.DisplayCell}", $"RM {draw.DisplayBit}", $"LBL 0, {draw.Cell}", .. Unless($"TMI {draw.Bit}", skip),
                $"LBL {DisplayRow}, {draw.DisplayCell}", $"SM {draw.DisplayBit}",
            ],
            _ => Unless("TAL", skip),
        });
    }

    // RC is there to be skipped by the carry.
    private static string[] Increment(int cell) => [$"LBL 0, {cell}", "LDA", "ADX 1", "RC", "EXC"];

    /// <summary>Jumps unless the test skips. RC never does.</summary>
    private string[] Unless(string test, string label) =>
        variant.IsGroup5A ? [$"SSR {label} >> 6", test, $"TR {label}"] : [test, $"TL {label}"];

    private void TurnPage()
    {
        var next = NewLabel();
        Lines([.. Unless("RC", next), $".page {++_page}", $"{next}:"]);
    }
}
