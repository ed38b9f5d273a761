using Recompiler.Backend;

namespace Recompiler.Chips;

/// <summary>A current that flows while something holds. The loads of a chip add up. Without a figure, the user must give one.</summary>
internal sealed record Load(string Name, Observation While, double? Microamps = null, string Source = "");
