namespace Recompiler.Frontend.Assembly;

/// <summary>One of a list of names, encoded as its place in the list. No symbol may take one of them.</summary>
internal sealed class RegisterOperand : Operand
{
    private readonly string[] _names;
    private readonly Dictionary<string, int> _numbers = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="description">What a message says was expected.</param>
    /// <param name="names">For each number, its spellings with blanks between them. The first is the one printed.</param>
    public RegisterOperand(string description, params string[] names)
    {
        Description = description;
        _names = new string[names.Length];
        for (var number = 0; number < names.Length; number++)
        {
            var spellings = names[number].Split(' ');
            _names[number] = spellings[0];
            foreach (var spelling in spellings) _numbers.Add(spelling, number);
        }
    }

    public string Description { get; }
    public override string Name => _names.Length <= 4 ? string.Join('|', _names) : "register";
    public IEnumerable<string> Spellings => _numbers.Keys;

    public int? NumberOf(string name) => _numbers.TryGetValue(name, out var number) ? number : null;

    public override FieldValue Encode(long value, OperandSite site) => (int)value;

    public override string Format(long value) => value < _names.Length ? _names[value] : "?";
}
