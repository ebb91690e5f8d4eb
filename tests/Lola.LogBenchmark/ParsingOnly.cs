using nietras.SeparatedValues;

namespace Lola.LogBenchmark;

/// <summary>Parses the cells that a monitor reads, and adds them up so that none is optimised away.</summary>
internal static class ParsingOnly
{
    public static double Flight(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        double sum = 0;
        foreach (var row in reader)
        {
            sum +=
                row[0].Parse<double>()
                + row[1].Parse<float>()
                + row[2].Parse<float>()
                + row[3].Parse<float>()
                + row[4].Parse<byte>()
                + row[5].Parse<long>()
                + (row[6].Parse<bool>() ? 1 : 0);
        }

        return sum;
    }

    public static double Telemetry(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        double sum = 0;
        foreach (var row in reader)
        {
            sum +=
                row[0].Parse<double>()
                + (row[1].Span.IsEmpty ? 0 : row[1].Parse<float>())
                + (row[2].Span.IsEmpty ? 0 : row[2].Parse<float>())
                + (row[3].Span.IsEmpty ? 0 : row[3].Parse<float>())
                + (row[4].Span.IsEmpty ? 0 : row[4].Parse<byte>())
                + (row[5].Span.IsEmpty ? 0 : row[5].Parse<float>())
                + (!row[6].Span.IsEmpty && row[6].Parse<bool>() ? 1 : 0);
        }

        return sum;
    }
}
