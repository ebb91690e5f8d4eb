using Lola.Core.Diagnostics;
using Lola.Testing;
using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

public class DiagnosticTests
{
    private const string Inputs = "input speed: Float32, count: Int32, on: Bool, pair: (Int8, Bool)\n";

    // The error is expected at the text between ⟦ and ⟧.
    [Theory]
    [InlineData("output a := count ⟦+⟧\noutput b := a", "LOLA1001", "Expected an expression after '+'")]
    [InlineData("output a ⟦=⟧ count", "LOLA1001", "Expected ':='")]
    [InlineData("⟦ouput⟧ a := 1\noutput b := a", "LOLA1001", "Did you mean 'output'?")]
    [InlineData("output ⟦input⟧ := 1", "LOLA1001", "the keyword 'input'")]
    [InlineData("output a := ⟦-count ** 2⟧", "LOLA1001", "parentheses")]
    [InlineData("output a := if on then ⟦1⟧", "LOLA1001", "both branches")]
    [InlineData("assert ⟦on⟧", "LOLA1001", "angle brackets")]
    [InlineData("trigger count ⟦AND⟧ on", "LOLA1001", "Did you mean 'and'?")]
    [InlineData("trigger on ⟦xor⟧ on", "LOLA1001", "'^'")]
    [InlineData("trigger count <⟦>⟧ 3", "LOLA1001", "'!='")]
    [InlineData("trigger on ⟦=>⟧ on", "LOLA1001", "'->'")]
    [InlineData("trigger speed > ⟦.⟧5", "LOLA1001", "0.5")]
    [InlineData("trigger if (on) ⟦{⟧ on", "LOLA1001", "if a then b else c")]
    [InlineData("input other: ⟦float⟧", "LOLA1010", "'Float32'")]
    [InlineData("output a := ⟦atan2⟧(speed, speed)", "LOLA1010", "'arctan2'")]
    [InlineData("output a := ⟦Float64⟧(count)", "LOLA1010", "cast<Float64>(x)")]
    [InlineData("output a := ⟦pair[1]⟧", "LOLA1013", "pair.1")]
    [InlineData("const back: UInt8 := 0 - 1 output a := count[⟦back⟧, 0]", "LOLA1013", "UInt8 cannot hold")]
    [InlineData("output a := ⟦speed⟧ ^ 2", "LOLA1020", "'**'")]
    [InlineData("trigger not ⟦count⟧ > 3", "LOLA1020", "not (x > 3)")]
    [InlineData("trigger ⟦count & 4 != 0⟧", "LOLA1020", "(a & b) != 0")]
    [InlineData("trigger on ⟦\"open⟧\ntrigger on", "LOLA1001", "never closed")]
    [InlineData("⟦/*⟧ open", "LOLA1001", "never closed")]
    [InlineData("input a, b, c: Int8, ⟦Bool⟧", "LOLA1001", "2 types for 3 names")]
    [InlineData("output a := ⟦1.0f⟧", "LOLA1001", "suffix")]
    [InlineData("trigger on ⟦“⟧hot”", "LOLA1002", "typographic quote")]
    [InlineData("output a := count ⟦−⟧ 1", "LOLA1002", "typographic minus")]
    [InlineData("output a := 1⟦;⟧", "LOLA1002", "Remove it")]
    [InlineData("output a ⟦spawn⟧ when on eval with 1", "LOLA1003", "'spawn'")]
    [InlineData("output a := 1 ⟦close⟧ when on", "LOLA1003", "'close'")]
    [InlineData("output a⟦(⟧p: Int8) := p", "LOLA1003", "parameters")]
    [InlineData("input name: ⟦String⟧", "LOLA1003", "String")]
    [InlineData("output a := ⟦sped⟧ + 1\ntrigger a\ntrigger sped", "LOLA1010", "Did you mean 'speed'?")]
    [InlineData("output a @ ⟦cuont⟧ := 1", "LOLA1010", "Did you mean 'count'?")]
    [InlineData("output a := ⟦sqr⟧(speed)", "LOLA1010", "Did you mean 'sqrt'?")]
    [InlineData("output a := speed.⟦ofset⟧(by: -1)", "LOLA1010", "Did you mean 'offset'?")]
    [InlineData("input a, b: ⟦double⟧\ntrigger a and b > 1", "LOLA1010", "Did you mean 'Float64'?")]
    [InlineData("output ⟦on⟧ := 1\ntrigger on + 1 > 0", "LOLA1011", "on line 1")]
    [InlineData("trigger <t> on\ntrigger <⟦t⟧> on", "LOLA1011", "on line 2")]
    [InlineData("output a := ⟦min(1)⟧", "LOLA1012", "min(a, b)")]
    [InlineData("output a := count.⟦offset(to: -1)⟧", "LOLA1012", "s.offset(by: -1, or: 0)")]
    [InlineData("output a := ⟦count[-1]⟧", "LOLA1013", "Add a default")]
    [InlineData("output a := count[⟦count⟧, 0]", "LOLA1013", "whole number")]
    [InlineData("output a := count[⟦0..-2⟧, 0, +]", "LOLA1013", "Write -2..0")]
    [InlineData("const k := ⟦count⟧", "LOLA1014", "'count'")]
    [InlineData("output a := ⟦speed + count⟧", "LOLA1020", "'speed' is Float32 and 'count' is Int32. Convert with cast")]
    [InlineData("trigger a\noutput a: Bool := ⟦count⟧", "LOLA1020", "'a' is Bool, but 'count' is Int32")]
    [InlineData("output a := count[-1, ⟦0.5⟧]", "LOLA1020", "'count' is Int32, but '0.5' is a float")]
    [InlineData("output a := sqrt(⟦count⟧)", "LOLA1020", "must be a float")]
    [InlineData("output a := ⟦pair.2⟧", "LOLA1020", ".0 to .1")]
    [InlineData("output a := ⟦widen<Int8>(count)⟧", "LOLA1020", "from Int32 to Int8")]
    [InlineData("output a: Int8 := ⟦128⟧", "LOLA1021", "-128 to 127")]
    [InlineData("output a: UInt8 := ⟦-1⟧", "LOLA1021", "0 to 255")]
    [InlineData("output a := speed + ⟦16777217⟧", "LOLA1021", "not exact")]
    [InlineData("output a := speed + ⟦1e39⟧", "LOLA1021", "too large")]
    [InlineData("output a := ⟦b⟧ + 1\noutput b := a", "LOLA1030", "a -> b -> a")]
    [InlineData("output a := ⟦b[2, 0]⟧\noutput b := a[-2, 0]", "LOLA1030", "a -> b[2] -> a[-2]")]
    [InlineData("output a := ⟦a[1, 0]⟧ + a[-2, 0]", "LOLA1030", "future (a -> a[1]) and the past (a -> a[-2])")]
    [InlineData("output a := count[-1, ⟦a⟧]", "LOLA1030", "a -> a")]
    [InlineData("const a := ⟦b⟧ const b := a", "LOLA1030", "a -> b -> a")]
    [InlineData("output a := ⟦Math.Abs⟧(speed)", "LOLA1010", "Write abs(...)")]
    [InlineData("output a := ⟦Math.Pow⟧(speed, 2)", "LOLA1010", "a ** b")]
    [InlineData("output a := ⟦Math.PI⟧", "LOLA1010", "Write pi")]
    [InlineData("output a := ⟦speed[-1]⟧", "LOLA1013", "speed[-1, 0.0]")]
    [InlineData("assert ⟦count⟧ > 0", "LOLA1001", "'assert <in_range> x > 0'")]
    [InlineData("output a := (double)⟦count⟧", "LOLA1001", "cast<Float64>(x)")]
    [InlineData("output a := ⟦prev⟧(count)", "LOLA1010", "x[-1, d]")]
    [InlineData("trigger count ⟦in⟧ (1, 2)", "LOLA1001", "n = 1 or n = 2")]
    [InlineData("output p := ⟦PI⟧", "LOLA1010", "Did you mean 'pi'?")]
    [InlineData("output a := 2 * ⟦(⟧count + (1)\noutput b := 1", "LOLA1001", "This '(' is never closed")]
    [InlineData("trigger abs⟦(⟧count > 3 \"far\"", "LOLA1001", "This '(' is never closed")]
    [InlineData("output a := count⟦[⟧-1, 0", "LOLA1001", "This '[' is never closed")]
    public void A_fault_is_reported_once_at_its_place(string marked, string code, string words) =>
        AssertError(Inputs + marked, code, words);

    [Theory]
    [InlineData("output a := sped + on", "LOLA1010 LOLA1020")]
    [InlineData("output a := sqr(cuont)", "LOLA1010 LOLA1010")]
    [InlineData("output a := a + sped", "LOLA1030 LOLA1010")]
    [InlineData("output a: Int8 := 300\ntrigger of", "LOLA1021 LOLA1010")]
    [InlineData("output a: Bool := count +\noutput b := a + 1", "LOLA1001 LOLA1020")]
    [InlineData("output a := sped + 18446744073709551615", "LOLA1010")]
    [InlineData("output a @1Hz := count\noutput b := of", "LOLA1050 LOLA1010")]
    public void Faults_that_do_not_depend_on_each_other_come_in_one_run(string text, string codes) =>
        Assert.Equal(codes, string.Join(' ', Errors(Inputs + text).Select(error => error.Code.Id)));

    [Fact]
    public void Faults_of_all_kinds_come_together_in_source_order() =>
        Assert.Equal(
            ["LOLA1030", "LOLA1020", "LOLA1001", "LOLA1010"],
            Errors(Inputs + "output a := a\ntrigger count\noutput b := (\ntrigger of").Select(error => error.Code.Id)
        );

    [Fact]
    public void The_docs_list_every_code_as_the_catalogue_has_it()
    {
        var path = Repository.PathOf("docs", "diagnostics.md");
        var entries = Catalogue.All.Select(code =>
            $"## {code.Id}\n\n**{code.Title}** ({code.Severity.ToString().ToLowerInvariant()}{(code.Wave > 0 ? $", wave {code.Wave}" : "")}). {code.Help}\n"
        );
        var page = File.ReadAllText(path);
        var expected = page[..page.IndexOf("## LOLA", StringComparison.Ordinal)] + string.Join('\n', entries);
        if (Environment.GetEnvironmentVariable("LOLA_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, page = expected);
        }

        Assert.Distinct(Catalogue.All.Select(code => code.Id));
        Assert.True(expected == page, "docs/diagnostics.md is out of date. Run this test with LOLA_UPDATE_SNAPSHOTS=1.");
    }

    [Fact]
    public void No_source_file_uses_a_code_that_the_catalogue_lacks()
    {
        var sources = Directory
            .GetDirectories(Repository.Root, "Lola.*")
            .SelectMany(project => Directory.GetFiles(project, "*", SearchOption.AllDirectories))
            .Where(path =>
                Path.GetExtension(path) is ".cs" or ".targets" or ".props"
                && !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj")
            );
        var used = sources.SelectMany(path =>
            System.Text.RegularExpressions.Regex.Matches(File.ReadAllText(path), @"LOLA\d{4}").Select(match => match.Value)
        );

        Assert.Equal(Catalogue.All.Select(code => code.Id), used.Distinct().Order());
    }
}
