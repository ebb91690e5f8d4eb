using System.Globalization;
using System.Text.RegularExpressions;
using Lola.Core;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Generator.Emission;
using Lola.Generator.Naming;
using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

public class NameTests
{
    [Theory]
    [InlineData("fuel_level", "FuelLevel", "fuelLevel")]
    [InlineData("OnGround", "OnGround", "onGround")]
    [InlineData("stateID_SC", "StateIDSC", "stateIDSC")]
    [InlineData("GPS_fix", "GPSFix", "gpsFix")]
    [InlineData("GPSFix", "GPSFix", "gpsFix")]
    [InlineData("V_max", "VMax", "vMax")]
    [InlineData("o_1", "O1", "o1")]
    [InlineData("_1", "_1", "_1")]
    [InlineData("__", "Value", "value")]
    [InlineData("höhe_über", "HöheÜber", "höheÜber")]
    [InlineData("𝑥", "U1D465", "u1D465")]
    public void Names_take_the_case_of_CSharp(string name, string pascal, string camel) =>
        Assert.Equal((pascal, camel), (Identifiers.Pascal(name), Identifiers.Camel(name)));

    [Theory]
    [InlineData("Specs/fuel.lola", "FuelMonitor")]
    [InlineData(@"C:\x\fuel_monitor.lola", "FuelMonitor")]
    [InlineData("fuelmonitor.lola", "FuelMonitor")]
    [InlineData("geo-fence v2.final.lola", "GeoFenceV2FinalMonitor")]
    [InlineData("3d.lola", "_3dMonitor")]
    [InlineData("monitor.lola", "Monitor")]
    [InlineData(".lola", "Monitor")]
    public void A_class_is_named_after_its_file(string path, string name) => Assert.Equal(name, MonitorOptions.DefaultClassName(path));

    [Fact]
    public void Clashes_go_to_the_reserved_name_then_the_first_stream_then_the_rest()
    {
        var specification = Specifications.Parse(
            """
            input class: Bool
            output step := class
            output a_b := class[1, false]
            output aB := class
            output AB := class
            output a_b_delay := class
            output event_count := class
            trigger aB
            trigger aB
            trigger <trigger2> class
            trigger <any_triggered> class
            """
        );
        var names = new PublicNames(specification, "M");

        Assert.Equal(["Step_", "AB", "AB_", "AB_2", "ABDelay", "EventCount"], specification.Outputs.Select(names.MemberOf));
        Assert.Equal(["AB", "Trigger2_", "Trigger2", "AnyTriggered_"], specification.Triggers.Select(names.MemberOf));
        Assert.Equal(
            ("@class", "ABDelay_", "EventCount_"),
            (names.ParameterOf(specification.Inputs[0]), names.DelayOf(specification.Outputs[1]), names.EventCount)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_word_of_the_generated_code_can_name_a_stream(bool asInputs)
    {
        const string Body = """
            input x: Float32
            input b: Bool
            output y := x[-9..1, x, max] / x[-9, 1.0] + x[-9, 1.0] + x[-6..0, 0.0, +]
            output z := sqrt(sqrt(sqrt(x)))
            trigger z > 1.0
            trigger_once b[-1, false] and x[-7..0, 0.0, =]

            """;
        string[] lola =
        [
            "input",
            "output",
            "trigger",
            "constant",
            "const",
            "assume",
            "assert",
            "import",
            "if",
            "then",
            "else",
            "and",
            "or",
            "not",
            "true",
            "false",
            "x",
            "b",
            "y",
            "z",
        ];
        var code = Regex.Replace(MonitorWriter.Write(Specifications.Parse(Body), new MonitorOptions("Monitor0")), "//.*|\".*\"|#.*", "");
        string[] unusual =
        [
            "_",
            "__",
            "_1",
            "__1",
            "高度",
            "高_度",
            "ı",
            "I",
            "İ",
            "await",
            "__arglist",
            "get_Y",
            "Finalize",
            "GetType",
            new('長', Limits.NameLength),
            new string('長', Limits.NameLength - 1) + "x",
        ];
        var words = Regex.Matches(code, @"\b[A-Za-z_]\w*").Select(match => match.Value).Concat(unusual).Distinct().Except(lola);

        // In small groups, so that a step keeps its values in locals.
        var texts = words
            .Chunk(50)
            .Select(group =>
                Body
                + string.Concat(
                    group.Select(word =>
                        asInputs
                            ? $"input {word}: Int8\ntrigger <{word}> {word}[-1, 0] > 0\n"
                            : $"output {word} := b[{word.Length % 2}, !b]\ntrigger {word}\n"
                    )
                )
            );
        var random = new Random(1);
        foreach (var text in texts)
        {
            var monitor = CompiledMonitor.Of(Specifications.Parse(text));
            Agreement.Check(monitor, RandomValues.Trace(random, monitor.Specification, 14), random);
        }
    }

    [Fact]
    public void The_users_names_win_over_the_members_for_time_and_saved_states()
    {
        var specification = Specifications.Parse(
            """
            enum Mode { Idle }
            const try_restore_state := 1
            input time: Bool, late: Bool, mode: Mode
            output now := time.hold(or: false) and late
            output on_time := time
            output save_state := time
            output Mode_ := mode
            output current_mode := mode
            trigger late
            """
        );
        var names = new PublicNames(specification, "M");

        Assert.Equal(["Now", "OnTime", "SaveState", "CurrentMode_", "CurrentMode"], specification.Outputs.Select(names.MemberOf));
        Assert.Equal(
            ["Now_", "OnTime_", "time_", "Time_", "Late_", "SaveState_", "TryRestoreState_"],
            [
                names.Timed.Now,
                names.Timed.Methods[specification.Inputs[0]],
                names.Timed.TimeParameter,
                names.Timed.TimeField,
                names.Timed.Late,
                names.SaveState,
                names.TryRestoreState,
            ]
        );
    }

    [Theory]
    [InlineData("input {0}: Int8\ntrigger <{0}> {0}[-1, 0] > 0 $\"{{{0}}}\"\n")]
    [InlineData("output {0} := x[-1, x]\n")]
    [InlineData("type {0} {{ {0}: Float32[1] }}\n")]
    [InlineData("const {0} := 1\n")]
    public void Every_word_of_a_timed_class_can_be_a_name(string declaration)
    {
        const string Body = """
            enum E { A }
            input x: Float32, e: E, v: Float32[2]
            output y @3Hz := x.aggregate(over: 9s, using: max).defaults(to: 0.0)
            output z := x.aggregate(over_discrete: 9, using: median).defaults(to: 0.0)
            trigger_once v[0] > 1.0 $"{v[1]}"

            """;
        var code = Regex.Replace(MonitorWriter.Write(Specifications.Parse(Body), new MonitorOptions("Monitor0")), "//.*|\".*\"|#.*", "");
        string Declare(string word) => string.Format(CultureInfo.InvariantCulture, declaration, word);
        var words = Regex.Matches(code, @"\b[A-Za-z_]\w*").Select(match => match.Value).Distinct().Except(["E", "x", "e", "v", "y", "z"]);
        var legal = words
            .Where(word => Compilation.Of(new SourceFile("", "input x: Int8\n" + Declare(word))).Specification is not null)
            .ToList();

        Assert.InRange(legal.Count, 200, int.MaxValue);
        TimedAgreement.Check(Body + string.Concat(legal.Select(Declare)), 10);
    }

    [Fact]
    public void Comments_and_messages_stay_text() =>
        Agreement.Check(
            "/* </summary> <b> & ]]> \u2028 class X { \u0085 #error \u0001 \uFFFE \ud800 \\u0041 {0} */\n"
                + "input x: Bool // </param> \"\n"
                + "output y := x /* \r\n#endif\r\n */ or x\n"
                + "trigger x \"{0} \\\" \\\\ \\n */ <b> \t \u202E 😀\"\n"
                + "trigger y /* {1} \u2029 */ and x\n"
                + "assert <a> y /* \" \\ */ != x\n",
            8
        );
}
