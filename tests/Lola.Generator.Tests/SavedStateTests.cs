using System.Buffers.Binary;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>The format of docs/saved-state.md. That a restored monitor goes on bit for bit is part of every agreement test.</summary>
public class SavedStateTests
{
    private const string Small = "input x: Int16\ninput b: Bool\noutput y := x[-2, 7]\ntrigger_once b[-3..0, false, and] \"Four\"";

    /// <summary>A released fixture is never rewritten: a change that makes this fail breaks users' saved states.</summary>
    [Theory]
    [InlineData("ranges")]
    [InlineData("windows")]
    public void A_state_of_the_first_format_is_restored(string name)
    {
        const int Saved = 83;
        var path = Repository.PathOf("tests", "Lola.Generator.Tests", "SavedStates", name + ".lola");
        var monitor = CompiledMonitor.Of(Specifications.Load(path));
        Feed(monitor, 0, Saved);
        var fixture = Path.ChangeExtension(path, ".1.hex");
        if (!File.Exists(fixture))
        {
            File.WriteAllLines(fixture, monitor.Save().Chunk(48).Select(Convert.ToHexString));
            Assert.Fail($"{fixture} was missing, and has been written.");
        }

        var unbroken = Feed(monitor, Saved, 150);
        Assert.True(monitor.TryRestore(Convert.FromHexString(string.Concat(File.ReadAllLines(fixture)))));
        Assert.Equal(unbroken, Feed(monitor, Saved, 150));
    }

    [Fact]
    public void The_bytes_are_as_the_manual_says()
    {
        var monitor = CompiledMonitor.Of(Specifications.Parse(Small));
        monitor.Step([Value.Integer(ScalarType.Int16, -2), Value.Bool(true)]);

        var bytes = monitor.Save();

        // The step count, no end, the trigger unspent, x and a gap, y, and a streak of 1.
        string[] body = ["0100000000000000", "FFFFFFFFFFFFFFFF", "00", "FEFF", "0000", "0700", "01000000"];
        Assert.Equal([.. "Lola"u8, 1, 0, 0, 0], bytes[..8]);
        Assert.Equal(string.Concat(body), Convert.ToHexString(bytes[16..^8]));
        var checksum = bytes[..^8].Aggregate(14695981039346656037, (hash, next) => unchecked((hash ^ next) * 1099511628211));
        Assert.Equal(checksum, BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(^8)));
    }

    [Fact]
    public void Layout_comments_messages_and_constants_names_do_not_matter_but_meaning_does()
    {
        const string Same = "const d := 7 // moved\ntrigger_once <id> b[-3..0, false, and]\noutput y := x[-2, d]\ninput b: Bool, x: Int16";
        string[] others =
        [
            Small.Replace("7", "8", StringComparison.Ordinal),
            Small.Replace("Int16", "UInt16", StringComparison.Ordinal),
            Small.Replace("false, and", "false, or", StringComparison.Ordinal),
            Small.Replace("output y", "output z", StringComparison.Ordinal),
        ];
        var monitors = CompiledMonitor.Of([
            .. new[] { Small, Same }.Concat(others).Select(text => (Specifications.Parse(text), default(Settings.RuntimeChecks))),
        ]);
        Feed(monitors[0], 0, 9);

        var bytes = monitors[0].Save();

        Assert.Equal([true, true, false, false, false, false], monitors.Select(monitor => monitor.TryRestore(bytes)));
        Assert.Equal(bytes, monitors[1].Save());
    }

    [Fact]
    public void Damaged_and_foreign_bytes_are_refused_and_change_nothing()
    {
        byte[] foreign = [];
        void Check(CompiledMonitor monitor, Random random)
        {
            var start = monitor.Save();
            Feed(monitor, 0, random.Next(1, 30));
            var current = monitor.Save();

            Assert.All(Damaged(start, random).Append(foreign), bytes => Assert.False(monitor.TryRestore(bytes)));
            Assert.Equal(current, monitor.Save());
            foreign = current;
        }

        RandomMonitors.ForEach(8, random => random.OneIn(2) ? RandomFile.Timed(random) : RandomFile.Synchronous(random), Check);
    }

    [Fact]
    public void Saving_needs_room_and_leaves_the_rest_alone()
    {
        var room = Enumerable.Repeat((byte)9, TankMonitor.SavedStateSizeInBytes + 1).ToArray();

        Assert.Throws<ArgumentException>(() => new TankMonitor().SaveState(room.AsSpan(2)));
        Assert.All(room, each => Assert.Equal(9, each));
        Assert.Equal((TankMonitor.SavedStateSizeInBytes, 9), (new TankMonitor().SaveState(room), room[^1]));
    }

    private static IEnumerable<byte[]> Damaged(byte[] bytes, Random random)
    {
        yield return [.. bytes, 0];
        yield return bytes[..random.Next(bytes.Length)];
        yield return new byte[bytes.Length];
        foreach (
            var place in Enumerable.Range(0, bytes.Length).Where(i => i < 24 || i >= bytes.Length - 8 || random.Next(bytes.Length) < 60)
        )
        {
            var copy = bytes.ToArray();
            copy[place] ^= (byte)random.Next(1, 256);
            yield return copy;
        }
    }

    /// <summary>Gives rows by a formula, which must never change, and returns all that the monitor showed.</summary>
    private static List<string> Feed(CompiledMonitor monitor, int first, int count)
    {
        var specification = monitor.Specification;
        var shown = new List<string>();
        for (var row = first; row < first + count; row++)
        {
            var cells = specification.InputSignals.Select(signal => Cell(signal, row, specification.Timing is not null));
            shown.Add(monitor.Step(new TimedRow(row * 70_000_000L, [.. cells])).ToString());
            shown.AddRange(specification.Outputs.Select(output => string.Join(' ', monitor.Read(output) ?? [])));
        }

        return shown;
    }

    private static Value? Cell(Signal signal, int row, bool isTimed)
    {
        var number = ((row * row) + (signal.Stream.Name[0] * row)) % 23;
        return signal.Type switch
        {
            _ when isTimed && number % 4 == 0 => null,
            _ when signal.Declared.Shape == TypeShape.Enum => Value.Integer(signal.Type, number % 2),
            ScalarType.Bool => Value.Bool(number > 4),
            ScalarType.Float32 or ScalarType.Float64 => Value.Float(signal.Type, (number - 7) / 10.0),
            _ => Value.Integer(signal.Type, number - 7),
        };
    }
}
