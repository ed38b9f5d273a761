using Recompiler.Engines;

namespace Recompiler.Fuzzing.Inputs;

/// <summary>Where an input stands, apart from the chip's state.</summary>
/// <param name="Time">The sum of the moves so far.</param>
/// <param name="Held">The pins that are active.</param>
/// <param name="StartedAt">The last power-on or reset.</param>
/// <param name="HasSlept">Whether the firmware has ever gone to sleep.</param>
internal record struct Position(long Time, ulong Held, long StartedAt, bool HasSlept);

/// <summary>A snapshot, and the move that led to it from the one before. It never changes, so inputs and jobs share it.</summary>
internal sealed class Moment(Moment? parent, Move move, Position position, Checkpoint checkpoint, int ramSeed)
{
    /// <summary>Null at power-on.</summary>
    public Moment? Parent => parent;

    public Move Move => move;
    public Position Position => position;
    public Checkpoint Checkpoint => checkpoint;
    public int RamSeed => ramSeed;
    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;
    public long Time => position.Time;
    public ulong Held => position.Held;

    /// <summary>The same moment, where no pin has changed since an earlier one.</summary>
    public Moment InOneMoveFrom(Moment origin) => new(origin, new(Held, Time - origin.Time), position, checkpoint, ramSeed);

    /// <summary>The input that leads here, and then goes on with these moves.</summary>
    public Input ToInput(params IEnumerable<Move> further)
    {
        var moves = new Move[Depth];
        for (var moment = this; moment.Parent is not null; moment = moment.Parent) moves[moment.Depth - 1] = moment.Move;
        return new(ramSeed, [.. moves, .. further]);
    }
}
