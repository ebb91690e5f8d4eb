using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>A word that holds a Bool for each of the last steps, the newest in the lowest bit.</summary>
internal sealed class Bits(Fields fields, string stem, string purpose, int count, bool initial)
{
    public const int Capacity = 32;

    private readonly Field word = fields.Add(stem, Value.Integer(Logic.BitType, initial ? Mask(count) : 0), purpose);

    /// <summary>The Bool that was pushed before the last <paramref name="index"/>.</summary>
    public Term Read(StepFrame frame, int index)
    {
        var terms = frame.Terms;
        var shifted = index == 0 ? frame.Read(word) : terms.Apply(Operator.ShiftRight, frame.Read(word), terms.Int64(index));
        return terms.Logic.FromBit(count == 1 ? shifted : terms.Apply(Operator.BitAnd, shifted, terms.Logic.ToBit(terms.Bool(true))));
    }

    /// <summary>Compares all the Bools, as a number, with zero.</summary>
    public Term Test(StepFrame frame, string symbol) =>
        frame.Terms.Of(
            new Form($"({frame.NameOf(word)} & {CSharp.Mask(word.Type, (ulong)Mask(count))}) {symbol} 0", Tightness.Comparison),
            ScalarType.Bool
        );

    // An addition, so that the processor does the shift with it.
    public Statement Push(StepFrame frame, Term value)
    {
        var terms = frame.Terms;
        var bit = terms.Logic.ToBit(value);
        return frame.Assign(
            word,
            count == 1 ? bit : terms.Apply(Operator.Add, terms.Apply(Operator.ShiftLeft, frame.Updating(word), terms.Int64(1)), bit)
        );
    }

    /// <summary>One of the Bools, between steps.</summary>
    public SavedValues Saved(string index) =>
        new(
            ScalarType.Bool,
            $"({word.Name} >> {index} & 1) != 0",
            $"{word.Name} = value ? {word.Name} | 1U << {index} : {word.Name} & ~(1U << {index});"
        );

    /// <summary>How many of the newest Bools are false. The older ones are put back as true.</summary>
    public SavedValues SavedStreak(Helpers helpers)
    {
        const string Source = """
            /// <summary>How many of a word's lowest bits are clear, up to a limit.</summary>
            public static int LowZeros(uint word, int limit)
            {
                int count = 0;
                while (count < limit && (word >> count & 1) == 0) count++;
                return count;
            }
            """;
        var write = $"{word.Name} = value >= {count} ? 0U : {CSharp.Mask(word.Type, (ulong)Mask(count))} & uint.MaxValue << value;";
        return new(ScalarType.Int32, helpers.Use($"LowZeros({word.Name}, {count})", Source), write);
    }

    private static long Mask(int count) => (1L << count) - 1;
}
