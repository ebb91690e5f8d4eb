using Lola.Cli.Editor.Proofs;
using Lola.Core;
using Lola.Core.Text;

namespace Lola.Cli.Tests.Editor;

/// <summary>Which ids an edit gives a new key, and so has proved again.</summary>
public class ClaimKeyTests
{
    private const string Library = "const TOP := 9\nenum Mode { Idle, Busy }\n";

    private const string Synchronous = """
        import "lib.lola"
        input x: Int8, y: Float64, mode: Mode
        function twice(v) := v + v
        output total := twice(x) + total[-1, 0]
        output free := 5
        output recent := y.aggregate(over_discrete: 40, using: max).defaults(to: 0.1)
        output unread := x[-2..0, 0, +]
        assume <a> x < TOP
        assume <c> y > 1.0
        assert <a> total < 100 "message"
        assert <b> recent >= y and free > 0
        assert <m> mode != Mode.Idle
        cover <c> y > 2.0
        """;

    private const string Timed = """
        input x, y: Int8
        output slow @1Hz := x.aggregate(over: 3s, using: sum)
        output some eval when y > 0 with y
        output other @2Hz := y.aggregate(over: 4s, using: sum)
        assert <a> slow < 100
        assert <b> @y some.hold(or: 1) > 0
        """;

    [Theory]
    [InlineData("input x", "// New.\n\ninput first: Bool\ninput   x", "")]
    [InlineData("-2..0", "-3..0", "")]
    [InlineData("total", "amount", "")]
    [InlineData("message", "other", "")]
    [InlineData("v + v", "v * v", "a")]
    [InlineData("[-1, 0]", "[-2, 0]", "a")]
    [InlineData("[-1, 0]", "[-1, 1]", "a")]
    [InlineData("x: Int8", "x: Int16", "a")]
    [InlineData("TOP := 9", "TOP := 8", "a")]
    [InlineData("assume <a>", "assert <a>", "a")]
    [InlineData("assume <a>", "assume <a, b>", "b")]
    [InlineData("assume <a>", "assume", "b m c")]
    [InlineData("output unread := x", "output narrow: UInt8 := free\noutput unread := x", "b")]
    [InlineData("40", "41", "b")]
    [InlineData("using: max", "using: min", "b")]
    [InlineData("y > 2.0", "y > 2.00000000000000000000001", "c")]
    [InlineData("y > 1.0", "y > 3.0", "c")]
    [InlineData("Idle, Busy", "Idle, Busy, Off", "m")]
    [InlineData("assert <b>", "// nowarn LOLA3101\nassert <b>", "b")]
    public void In_a_synchronous_file(string old, string edited, string ids) => Assert.Equal(ids, Changed(Synchronous, old, edited));

    [Theory]
    [InlineData("over: 3s", "over: 4s", "a")]
    [InlineData("over: 4s", "over: 5s", "")]
    [InlineData("y > 0", "y > 1", "b")]
    [InlineData("@y", "@x", "b")]
    [InlineData("@2Hz", "@4Hz", "a b")]
    [InlineData("x, y", "x, y, z", "a b")]
    public void In_a_timed_file(string old, string edited, string ids) => Assert.Equal(ids, Changed(Timed, old, edited));

    [Fact]
    public void Other_settings_change_every_key()
    {
        ProofSettings[] settings = [new(), new(MachineArithmetic: true), new(TimeoutSeconds: 1)];
        Assert.Distinct(settings.SelectMany(each => Claims(Synchronous, Library, each)).Select(claim => claim.Key));
    }

    private static string Changed(string text, string old, string edited)
    {
        Assert.Contains(old, text + Library);
        var before = Claims(text, Library, new()).Select(claim => claim.Key).ToHashSet();
        var after = Claims(text.Replace(old, edited), Library.Replace(old, edited), new());
        return string.Join(
            ' ',
            after.Where(claim => claim.Subject is not null && !before.Contains(claim.Key)).Select(claim => Claim.IdOf(claim.Subject))
        );
    }

    private static List<Claim> Claims(string text, string library, ProofSettings settings)
    {
        var compilation = Compilation.Of(new SourceFile("a.lola", text), _ => library);
        Assert.Empty(compilation.Errors);
        return Claim.In(compilation, settings);
    }
}
