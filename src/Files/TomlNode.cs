using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Recompiler.Files;

/// <summary>A TOML value that knows its key and line, so that whoever finds fault with it can say where it is.</summary>
internal sealed class TomlNode
{
    private readonly string _file;
    private readonly int _line;
    private readonly object? _value;

    private TomlNode(string file, int line, string key, object? value) => (_file, _line, Key, _value) = (file, line, key, value);

    /// <summary>For an item of an array, the array's key.</summary>
    public string Key { get; }

    public int Line => _line;
    public bool IsText => _value is string;

    public string Text => _value as string ?? throw Expected("text in quotes");

    /// <summary>Text, a number or a truth value, as it would be written on the command line.</summary>
    public string Scalar => _value switch
    {
        string text => text,
        bool truth => truth ? "true" : "false",
        long or double => Convert.ToString(_value, CultureInfo.InvariantCulture)!,
        _ => throw Expected("text or a number"),
    };

    public IReadOnlyList<TomlNode> Items => _value as List<TomlNode> ?? throw Expected("a list in [ ]");

    /// <summary>The items of a list, or a single value as the only one.</summary>
    public IReadOnlyList<TomlNode> OneOrMore => _value as List<TomlNode> ?? [this];

    public IEnumerable<TomlNode> Entries => Table.Values;

    private OrderedDictionary<string, TomlNode> Table => _value as OrderedDictionary<string, TomlNode> ?? throw Expected("a table");

    /// <summary>The value of a key, in any letter case.</summary>
    public TomlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

    public static TomlNode Parse(string text, string file)
    {
        var document = ParseSyntax(text, file);
        var root = new TomlNode(file, 1, "", NewTable());
        foreach (var pair in document.KeyValues) root.Add(pair);
        HashSet<TomlNode> headed = [];
        foreach (var section in document.Tables)
        {
            var table = root.Descend(section.Name!, out var key);
            table = section is TableArraySyntax ? table.AppendTable(key, section.Name!) : table.Enter(key, section.Name!);
            if (!headed.Add(table)) throw table.Twice(key, section.Name!);
            foreach (var pair in section.Items) table.Add(pair);
        }
        return root;
    }

    public TomlNode Required(string key) => this[key] ?? throw Error($"the key '{key}' is missing");

    public int Number(int min, int max) =>
        _value is long number && number >= min && number <= max ? (int)number : throw Expected($"a whole number from {min} to {max}");

    /// <summary>Refuses any other key, so that a misspelt one is not silently ignored.</summary>
    public TomlNode Only(params string[] keys)
    {
        if (Entries.FirstOrDefault(entry =>
            keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase) && this[entry.Key] != entry) is { } again)
            throw again.Error($"the key {TextFile.Quote(again.Key)} is given twice");
        if (Entries.FirstOrDefault(entry => !keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)) is not { } unknown) return this;
        var hint = Suggestion.For(unknown.Key, keys, otherwise: $"; the keys here are {string.Join(", ", keys)}");
        throw unknown.Error($"unknown key {TextFile.Quote(unknown.Key)}{hint}");
    }

    public InputException Error(string cause) => new(_file, _line, cause);

    /// <summary>Gives this value's place to an error that knows none.</summary>
    public T Blamed<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (!error.Message.StartsWith($"{_file}:", StringComparison.Ordinal))
        {
            throw Error(error.Message);
        }
    }

    private static OrderedDictionary<string, TomlNode> NewTable() => new(StringComparer.Ordinal);

    private static int LineOf(SyntaxNode syntax) => syntax.Span.Start.Line + 1;

    private static DocumentSyntax ParseSyntax(string text, string file)
    {
        DiagnosticsBag problems;
        try
        {
            // Tomlyn's own check takes two keys with one hash code for the same key, and so refuses a good file now and then.
            var document = SyntaxParser.Parse(text, file, validate: false);
            if (!document.HasErrors) return document;
            problems = document.Diagnostics;
        }
        catch (TomlException error)
        {
            // Only nesting past the parser's limit comes here, and it gives no line for that.
            throw new InputException(file, $"this is not valid TOML: {TextFile.Printable(error.Message)}");
        }
        var first = problems.First(problem => problem.Kind == DiagnosticMessageKind.Error);
        var cause = first.Message.Length > 4 * Limits.QuotedCharacters ? first.Message[..(4 * Limits.QuotedCharacters)] : first.Message;
        throw new InputException(file, first.Span.Start.Line + 1, $"this is not valid TOML: {TextFile.Printable(cause.Split('\n')[0])}");
    }

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        key is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)key!).Value!;

    private InputException Expected(string what) => Error($"{TextFile.Quote(Key)} must be {what}");

    private InputException Twice(string key, SyntaxNode place) =>
        new(_file, LineOf(place), $"this is not valid TOML: {TextFile.Quote(key)} is defined twice");

    private void Add(KeyValueSyntax pair)
    {
        if (!Descend(pair.Key!, out var key).Table.TryAdd(key, Build(key, pair.Value!))) throw Twice(key, pair);
    }

    private TomlNode Build(string key, ValueSyntax syntax)
    {
        var node = new TomlNode(_file, LineOf(syntax), key, syntax switch
        {
            StringValueSyntax text => text.Value,
            IntegerValueSyntax integer => integer.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax truth => truth.Value,
            ArraySyntax array => array.Items.Select(item => Build(key, item.Value!)).ToList(),
            InlineTableSyntax => NewTable(),
            _ => null,
        });
        if (syntax is InlineTableSyntax table)
            foreach (var item in table.Items) node.Add(item.KeyValue!);
        return node;
    }

    // Follows a dotted key to the table that holds its last part.
    private TomlNode Descend(KeySyntax path, out string last)
    {
        var table = this;
        last = NameOf(path.Key);
        foreach (var part in path.DotKeys) (table, last) = (table.Enter(last, path), NameOf(part.Key));
        return table;
    }

    private TomlNode Enter(string key, SyntaxNode place)
    {
        var child = Table[key] = Table.GetValueOrDefault(key) ?? new TomlNode(_file, LineOf(place), key, NewTable());
        return child._value is List<TomlNode> and [.., var latest] ? latest : child;
    }

    private TomlNode AppendTable(string key, SyntaxNode place)
    {
        var array = Table[key] = Table.GetValueOrDefault(key) ?? new TomlNode(_file, LineOf(place), key, new List<TomlNode>());
        var table = new TomlNode(_file, LineOf(place), key, NewTable());
        ((List<TomlNode>)array.Items).Add(table);
        return table;
    }
}
