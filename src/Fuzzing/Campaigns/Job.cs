using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>One thread of a campaign. It shares out its effort, not host time, so alone it always takes the same course.</summary>
internal sealed class Job
{
    private const long TurnEffort = 100_000;
    private const int KeysAtAStop = 8, GesturesAtAStop = 3, RacesAtAnAddress = 3, BlindImprovisations = 12, TurnsToAPowerOn = 16;

    // Short inputs that only might hang are followed up with at most an eighth of the effort.
    private const int DoubtsShare = 8;

    private readonly Campaign _campaign;
    private readonly Target _target;
    private readonly Rig _rig;
    private readonly Judge _judge;
    private readonly Dice _dice;
    private readonly Mutator _mutator;
    private readonly CoverageMap _screen;
    private readonly SegmentWatch _segments;
    private readonly Activity[] _activities;
    private readonly Dictionary<int, int> _races = [];
    private Walk? _walk;
    private long _executions, _quota, _doubtsEffort;

    public Job(Campaign campaign, Dice dice)
    {
        (_campaign, _target, _dice) = (campaign, campaign.Target, dice);
        _rig = new Rig(_target);
        _judge = new Judge(_target, _rig);
        Curator = new Curator(campaign, _rig, _judge);
        _mutator = new Mutator(_target, _dice);
        (_screen, _segments) = (new CoverageMap(_target.Probes), new SegmentWatch(_target.Chip.Segments));
        _activities = _target.Settings.Blind
            ? [new(PlayBlindly, Share: 3), new(WaitBlindly, Share: 2)]
            : [new(MutateAnEntry, Share: 3), new(WalkOn, Share: 1), new(WaitLong, Share: 1)];
    }

    public Rig Rig => _rig;
    public Judge Judge => _judge;
    public Curator Curator { get; }
    public long Executions => Volatile.Read(ref _executions);

    private Gestures Gestures => _mutator.Gestures;
    private bool IsDone => _executions >= _quota || _campaign.Ending.IsCancellationRequested;

    public void Run(long quota)
    {
        for (_quota = quota; !IsDone;)
        {
            var activity = _activities.MinBy(activity => activity.Spent / activity.Share)!;
            var before = _rig.Effort;
            activity.Turn();
            activity.Spent += Math.Max(_rig.Effort - before, TurnEffort / 10);
        }
    }

    private void MutateAnEntry()
    {
        var (entry, lender) = (_campaign.Corpus.Next(TurnEffort), _campaign.Corpus.Any(_dice));
        if (entry.Spent == TurnEffort && entry.Gain != Gain.Count) Sweep(entry);
        var fresh = _target.Settings.RandomRam && _dice.OneIn(TurnsToAPowerOn) ? PowerOn() : null;
        var end = _rig.Effort + TurnEffort;
        while (_rig.Effort < end && !IsDone) Execute(fresh is null ? _mutator.Mutate(entry, lender) : _mutator.Extend(fresh));
        if (_rig.Effort > end + TurnEffort) _campaign.Corpus.Charge(entry, _rig.Effort - end);
    }

    // A new entry's first turn leaves nothing to chance: every key next, and races at the instructions that have had few.
    private void Sweep(Entry entry)
    {
        var moment = entry.Moment;
        foreach (var key in _target.Keypad.Pressable)
        {
            Gestures.Begin(moment.Held);
            if (moment.Held != 0) Gestures.Add(0, _target.Second / 8);
            Gestures.Tap(key.Mask);
            Execute(moment);
        }
        if (entry.Gain != Gain.Edge) return;
        foreach (var (pc, time) in _mutator.TimelineOf(entry).Visits)
        {
            if (CollectionsMarshal.GetValueRefOrAddDefault(_races, pc, out _)++ >= RacesAtAnAddress) continue;
            Execute(_mutator.KeyAt(entry, time));
            Execute(_mutator.WakeUpAt(entry, time));
        }
    }

    private void WalkOn()
    {
        if (_walk is null || _walk.IsOver(_target)) _walk = _campaign.TakeWalk() ?? Walk.Random(Plainest(), _target, _dice);
        if (_walk.IsOver(_target) || Wait(_walk.Reached, _walk.Stride) is not { } reached) _walk = null;
        else TryKeys(_walk.Reached = reached.InOneMoveFrom(_walk.Origin));
    }

    private void WaitLong()
    {
        var start = _mutator.Postpone(Plainest());
        Move[] moves = [.. _mutator.Moves];
        if (Wait(start, moves[0]) is not { } reached) return;
        Gestures.Begin(reached.Held);
        foreach (var move in moves.AsSpan(1)) Gestures.Add(move);
        Execute(reached);
        TryKeys(reached);
    }

    private void PlayBlindly()
    {
        var start = PowerOn();
        for (var end = _rig.Effort + TurnEffort; _rig.Effort < end && !IsDone;)
        {
            Gestures.Begin(0);
            for (var left = _dice.Scaled(1, BlindImprovisations); left > 0; left--) Gestures.Improvise();
            Execute(start);
        }
    }

    private void WaitBlindly()
    {
        Gestures.Begin(0);
        if (_dice.OneIn(2)) Gestures.Improvise();
        Gestures.Add(0, Gestures.LongWait());
        Gestures.Improvise();
        Execute(PowerOn());
    }

    private Moment PowerOn() => _target.Settings.RandomRam ? _rig.PowerOn(1 + _dice.Below(int.MaxValue)) : _campaign.PowerOn;

    // Warp has to learn each new setting of the watch, so long waits favour inputs that have done little.
    private Moment Plainest()
    {
        var (first, second) = (_campaign.Corpus.Any(_dice), _campaign.Corpus.Any(_dice));
        return first.Depth <= second.Depth ? first : second;
    }

    private void TryKeys(Moment moment)
    {
        var keys = _target.Keypad.Pressable;
        for (var index = 0; index < Math.Min(keys.Length, KeysAtAStop); index++)
        {
            Gestures.Begin(moment.Held);
            Gestures.Tap(keys.Length > KeysAtAStop ? Gestures.AnyKey() : keys[index].Mask);
            Execute(moment);
        }
        for (var index = 0; index < GesturesAtAStop; index++) Execute(_mutator.Extend(moment));
    }

    // Where a wait leads, if it was played whole and all was well.
    private Moment? Wait(Moment from, Move move)
    {
        if (IsDone || Play(from, new(ref move)) is not [var played]) return null;
        var reached = _rig.Keep(from, played);
        var isWhole = _rig.Position.Time == from.Time + move.Ticks;
        return Review(from, [played]) && isWhole ? reached : null;
    }

    private void Execute(Moment start)
    {
        if (!IsDone && Play(start, CollectionsMarshal.AsSpan(_mutator.Moves)) is { IsEmpty: false } played) Review(start, played);
    }

    // Returns the moves as far as they were played; none if something went wrong.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Move> Play(Moment start, Span<Move> moves)
    {
        Volatile.Write(ref _executions, _executions + 1);
        _rig.Allow(Curator.WaitEffort, _campaign.Ending);
        _rig.GoTo(start);
        for (var index = 0; index < moves.Length; index++)
        {
            var time = _rig.Position.Time;
            if (time >= _target.Horizon) return moves[..index];
            var move = moves[index] = moves[index] with { Ticks = Math.Min(moves[index].Ticks, _target.Horizon - time) };
            var whole = _rig.Play(move);
            if (_judge.During() is { } symptom)
            {
                _rig.ClearCoverage();
                if (!_campaign.Findings.IsKnown(symptom)) Curator.Report(symptom, start.ToInput(moves[..(index + 1)].ToArray()));
                return [];
            }
            if (whole) continue;
            Move[] cut = [.. moves[..index], move with { Ticks = _rig.Position.Time - time }];
            return cut;
        }
        return moves;
    }

    // Returns false if the input ends in a hang.
    private bool Review(Moment start, ReadOnlySpan<Move> played)
    {
        var isNew = (_screen.Screen(_rig.Counts) | _segments.ShowsNew(_rig.State)) && !_target.Settings.Blind;
        Symptom? symptom = null;
        if (_judge.HasDoubts(played[^1]) && (_doubtsEffort * DoubtsShare < _rig.Effort || !_target.IsBrief(played[^1])))
        {
            var before = _rig.Effort;
            symptom = Curator.Examine();
            _doubtsEffort += _rig.Effort - before;
        }
        if (isNew) Curator.Admit(start, played.ToArray());
        if (symptom is { } found && !_campaign.Findings.IsKnown(found)) Curator.Report(found, start.ToInput(played.ToArray()));
        return symptom is null;
    }

    private sealed record Activity(Action Turn, int Share)
    {
        public long Spent { get; set; }
    }
}
