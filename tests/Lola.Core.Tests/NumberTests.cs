using System.Globalization;
using Lola.Core.Kernel;

namespace Lola.Core.Tests;

public class NumberTests
{
    [Fact]
    public void Decimals_round_as_the_runtime_parses_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 5_000; i++)
        {
            var text = FormattableString.Invariant(
                $"{random.NextInt64(1, long.MaxValue) >> random.Next(62)}.{random.Next()}1e{(i % 2 == 0 ? random.Next(-345, 310) : random.Next(-65, 40))}"
            );
            var exact = Rational.ParseDecimal(text);

            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), exact.Round(ScalarType.Float64).AsDouble);
            Assert.Equal(float.Parse(text, CultureInfo.InvariantCulture), exact.Round(ScalarType.Float32).AsDouble);
        }
    }

    [Theory]
    [InlineData(16_777_217, 16_777_216)]
    [InlineData(16_777_219, 16_777_220)]
    [InlineData(-16_777_217, -16_777_216)]
    public void Ties_round_to_even(long number, double rounded) =>
        Assert.Equal(rounded, ((Rational)number).Round(ScalarType.Float32).AsDouble);
}
