using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Matching;

/// <summary>An input, with a reader for each of its signals.</summary>
internal sealed record MatchedInput(MessageInput Input, FieldReader[] Fields);

/// <summary>
/// Takes the messages of one channel to the inputs that read it. While a message waits for its turn, its values are held in a slot:
/// for each input, whether it has a value, and then its signals.
/// </summary>
internal sealed class Route(MatchedInput[] inputs, NaNValues nanValues, Mishap nans)
{
    private const int NoSlot = -1;

    private long[] values = [];
    private int slotsMade;

    /// <summary>Each free slot starts with the number of the next.</summary>
    private int firstFree = NoSlot;

    /// <summary>The numbers in a slot.</summary>
    public int Width { get; } = inputs.Sum(each => 1 + each.Fields.Length);

    /// <summary>Reads the reader's current message into a slot.</summary>
    /// <exception cref="LogException">A value does not fit its signal.</exception>
    public int Hold(MessageReader reader)
    {
        var slot = TakeSlot();
        var rest = values.AsSpan(slot * Width, Width);
        foreach (var matched in inputs)
        {
            rest[0] = Read(matched, reader, rest.Slice(1, matched.Fields.Length)) ? 1 : 0;
            rest = rest[(1 + matched.Fields.Length)..];
        }

        return slot;
    }

    /// <summary>Gives the row a slot's values, and frees the slot. False if no input has a value.</summary>
    public bool Release(int slot, RowWriter rows)
    {
        var hasValue = false;
        var rest = values.AsSpan(slot * Width, Width);
        foreach (var (input, fields) in inputs)
        {
            if (rest[0] != 0)
            {
                hasValue = true;
                for (var index = 0; index < fields.Length; index++)
                {
                    rows.Set(input.FirstColumn + index, rest[1 + index]);
                }
            }

            rest = rest[(1 + fields.Length)..];
        }

        values[slot * Width] = firstFree;
        firstFree = slot;
        return hasValue;
    }

    private static LogException Misfit(MatchedInput matched, int index, MessageReader reader)
    {
        var field = matched.Fields[index];
        var signal = matched.Input.Declaration.Signals[index];
        var value = field.Show(reader.Payload);
        var alternative = value == "NaN" ? ", or pass --nan missing" : "";
        var text =
            $"Message {reader.Channel.Count:N0} of {reader.Channel}, at byte {reader.Position}, has {value} for '{signal.Name}', "
            + $"which {signal.Type} cannot hold. Declare it as {field.Stored}{alternative}.";
        return new LogException(new LogProblem(FlightLogCodes.FieldDoesNotFit, 0, 1, text));
    }

    // False if the input has no value.
    private bool Read(MatchedInput matched, MessageReader reader, Span<long> signals)
    {
        var payload = reader.Payload;
        var fields = matched.Fields;
        for (var index = 0; index < fields.Length; index++)
        {
            if (fields[index].Read(payload, out signals[index]) != FieldOutcome.Number)
            {
                return ReadUnusual(matched, reader, signals);
            }
        }

        return true;
    }

    private bool ReadUnusual(MatchedInput matched, MessageReader reader, Span<long> signals)
    {
        Signal? firstNaN = null;
        for (var index = 0; index < signals.Length; index++)
        {
            var signal = matched.Input.Declaration.Signals[index];
            var outcome = matched.Fields[index].Read(reader.Payload, out signals[index]);
            var isNaN = outcome == FieldOutcome.NaN;
            if (outcome == FieldOutcome.Misfit || (isNaN && nanValues == NaNValues.Keep && !signal.Type.IsFloat()))
            {
                throw Misfit(matched, index, reader);
            }

            firstNaN ??= isNaN ? signal : null;
        }

        nans.Of(firstNaN!, reader.Position);
        return nanValues == NaNValues.Keep;
    }

    private int TakeSlot()
    {
        if (firstFree != NoSlot)
        {
            var slot = firstFree;
            firstFree = (int)values[slot * Width];
            return slot;
        }

        if (slotsMade * Width == values.Length)
        {
            Array.Resize(ref values, Math.Max(1, 2 * slotsMade) * Width);
        }

        return slotsMade++;
    }
}
