using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.He84770;

/// <summary>The members of an enum as a table spells them: <c>AddWithCarry</c> is <c>add-with-carry</c>.</summary>
internal static class TomlWords
{
    public static string Spell<T>(T value) where T : struct, Enum
    {
        var word = new StringBuilder();
        foreach (var letter in value.ToString())
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return word.ToString();
    }

    public static T Word<T>(this TomlNode node) where T : struct, Enum =>
        Enum.GetValues<T>()[node.Choice(Spellings<T>.All)];

    /// <summary>Which of the words the value is.</summary>
    public static int Choice(this TomlNode node, params string[] words)
    {
        var text = node.Text.Trim();
        for (var index = 0; index < words.Length; index++)
            if (words[index].Equals(text, StringComparison.OrdinalIgnoreCase)) return index;
        var hint = Suggestion.For(text, words, otherwise: $"; it is one of {string.Join(", ", words)}");
        throw node.Error($"unknown {node.Key.ToLowerInvariant()} {TextFile.Quote(text)}{hint}");
    }

    private static class Spellings<T> where T : struct, Enum
    {
        public static readonly string[] All = Array.ConvertAll(Enum.GetValues<T>(), Spell);
    }
}
