using Recompiler.Files;
using Recompiler.Fuzzing.Findings;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>A campaign's findings, each once. Every job may call it.</summary>
internal sealed class FindingList
{
    private readonly Lock _lock = new();
    private readonly HashSet<Symptom> _claimed = [Symptom.Blameless];
    private readonly Dictionary<string, int> _ofKind = [];
    private readonly List<Finding> _findings = [];

    public Finding[] All
    {
        get
        {
            lock (_lock) return [.. _findings];
        }
    }

    /// <summary>A wild jump faults at ever new addresses, so past a number of them a kind counts as known.</summary>
    public bool IsKnown(Symptom symptom)
    {
        var most = symptom.Kind == Symptom.Assertion ? Limits.Assertions : Limits.FindingsOfAKind;
        lock (_lock) return _claimed.Contains(symptom) || _ofKind.GetValueOrDefault(symptom.Kind) >= most;
    }

    /// <summary>True for the one job that is to write it up.</summary>
    public bool Claim(Symptom symptom)
    {
        lock (_lock)
        {
            if (IsKnown(symptom)) return false;
            _ofKind[symptom.Kind] = _ofKind.GetValueOrDefault(symptom.Kind) + 1;
            return _claimed.Add(symptom);
        }
    }

    public void Release(Symptom symptom)
    {
        lock (_lock)
        {
            _claimed.Remove(symptom);
            _ofKind[symptom.Kind]--;
        }
    }

    /// <summary>Returns how many there are now.</summary>
    public int Add(Finding finding)
    {
        lock (_lock)
        {
            _findings.Add(finding);
            return _findings.Count;
        }
    }
}
