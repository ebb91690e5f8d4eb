using System.Globalization;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>A field's type as ULog and MAVLink write it: <c>float</c> or <c>float[4]</c>.</summary>
internal sealed record CDeclaration(string Element, int? Length)
{
    /// <summary>Null if the brackets hold no number up to 65,535.</summary>
    public static CDeclaration? Parse(string text) =>
        text.Split('[') switch
        {
            [var element] => new(element, null),
            [var element, [.. var digits, ']']]
                when ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var length) => new(element, length),
            _ => null,
        };
}
