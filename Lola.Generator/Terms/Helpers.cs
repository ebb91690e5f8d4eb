using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>The bit that a division by zero sets, with the variable that has it.</summary>
internal sealed record FaultBit(string Variable, ScalarType Type, int Shift);

/// <summary>The helper methods for what C#'s own operators compute differently, or would throw on.</summary>
/// <param name="owner">The nested class that holds them.</param>
internal sealed class Helpers(string owner, Callees callees, bool isTimed)
{
    public const string Inline =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";

    /// <summary>Starts code that needs what .NET has and .NET Standard lacks.</summary>
    public const string IfModern = "#if NET5_0_OR_GREATER";

    /// <summary>Starts code that needs a vectorised search for bytes outside a range.</summary>
    public const string IfScanning = "#if NET8_0_OR_GREATER";

    public const string Unsafe = "global::System.Runtime.CompilerServices.Unsafe";

    public const string MemoryMarshal = "global::System.Runtime.InteropServices.MemoryMarshal";

    /// <summary>A call such as <c>Min({0}, {1})</c>, with the source of what it calls.</summary>
    public Form Call(string call, params string[] sources) => new($"{owner}.{call}") { Helpers = sources };

    /// <summary>The same as text, for code that is written as text. The class gets the sources now.</summary>
    public string Use(string call, params string[] sources)
    {
        callees.Note(sources);
        return $"{owner}.{call}";
    }

    /// <summary>A small term as text.</summary>
    public string Spell(Term term) => BlockPrinter.Print([new("{0}", term) { IsConditional = true }], callees, () => "").Single();

    public Form Bit => field ??= Call("Bit({0})", Method("1 or 0, without a branch.", "uint Bit(bool value)", "(uint)(value ? 1 : 0)"));

    /// <summary>For a Bool that is in memory, not in the processor's flags.</summary>
    public Form StoredBit =>
        field ??= Call(
            "BitOf({0})",
            $$"""
            /// <summary>1 or 0, also for a bool from raw memory whose byte is neither.</summary>
            {{Inline}}
            public static uint BitOf(bool value)
            {
            {{IfModern}}
                return unchecked((uint)-{{Unsafe}}.As<bool, byte>(ref value) >> 31);
            #else
                return value ? 1U : 0U;
            #endif
            }
            """
        );

    /// <summary>For an input of a batch that <see cref="IfScanning"/> code has looked through.</summary>
    public Form ScannedBit =>
        field ??= Call(
            "ByteOf({0})",
            $$"""
            /// <summary>1 or 0, for an input of a batch. From .NET 8 on, Run has seen that its byte is one of the two.</summary>
            {{Inline}}
            public static uint ByteOf(bool value)
            {
            {{IfScanning}}
                return {{Unsafe}}.As<bool, byte>(ref value);
            #else
                return value ? 1U : 0U;
            #endif
            }
            """
        );

    /// <param name="value">The text of a float.</param>
    public Form IsFinite(ScalarType type, string value) =>
        Call(
            $"IsFinite({value})",
            $$"""
            /// <summary>Whether a number is neither NaN nor infinite.</summary>
            {{Inline}}
            public static bool IsFinite({{type.Keyword()}} a)
            {
            {{IfModern}}
                return {{type.Keyword()}}.IsFinite(a);
            #else
                return {{CSharp.Math}}.Abs(a) <= {{type.Keyword()}}.MaxValue;
            #endif
            }
            """
        );

    public Form Select(ScalarType type)
    {
        var t = type.Keyword();
        return Call(
            "Select({0}, {1}, {2})",
            Method("A choice without a branch.", $"{t} Select(uint bit, {t} a, {t} b)", $"({t})(b ^ ((a ^ b) & ({t})-(int)bit))")
        );
    }

    /// <param name="divisor">The type, or for floats an integer type that converts to it, since testing that is cheaper.</param>
    public Form Division(Operator op, ScalarType type, ScalarType divisor, FaultBit fault)
    {
        var t = type.Keyword();
        var symbol = op == Operator.Divide ? "/" : "%";
        var byZero = op == Operator.Divide ? "0" : "a";
        var byMinusOne = op == Operator.Divide ? $"({t})-a" : $"({t})0";
        var summary = type.IsFloat() ? "Notes a zero divisor." : $"Never throws: a {symbol} 0 is {byZero}, and a fault.";
        var onZero = type.IsFloat() ? "" : $"\n        return {byZero};";
        var quotient = (type.IsSigned() ? $"b == -1 ? {byMinusOne} : " : "") + $"({t})(a {symbol} b)";
        var source = $$"""
            /// <summary>{{summary}}</summary>
            {{Inline}}
            public static {{t}} {{op}}({{t}} a, {{divisor.Keyword()}} b, ref {{fault.Type.Keyword()}} flags)
            {
                if ({{(divisor == ScalarType.Float64 ? "global::System.BitConverter.DoubleToInt64Bits(b) << 1" : "b")}} == 0)
                {
                    flags |= {{CSharp.Mask(fault.Type, 1UL << fault.Shift)}};{{onZero}}
                }

                return unchecked({{quotient}});
            }
            """;
        return Call($"{op}({{0}}, {{1}}, ref {fault.Variable})", source) with { Faults = true };
    }

    public Form Shift(Operator op, ScalarType type)
    {
        var t = type.Keyword();
        var bits = type.Bits();
        var body =
            op == Operator.ShiftRight && type.IsSigned()
                ? $"({t})(a >> (count < {bits} ? (int)count : {bits - 1}))"
                : $"count < {bits} ? ({t})(a {(op == Operator.ShiftLeft ? "<<" : ">>")} (int)count) : ({t})0";
        var source = Method("A count that is negative or at least the width shifts everything out.", $"{t} {op}({t} a, ulong count)", body);
        return Call($"{op}({{0}}, (ulong){{1}})", source) with { OfOperands = Tightness.Unary };
    }

    public Form IntegerAbs(ScalarType type)
    {
        var t = type.Keyword();
        return Call(
            "Abs({0})",
            Method(
                "The least value wraps to itself.",
                $"{t} Abs({t} a)",
                $"({t})((a ^ (a >> {type.Bits() - 1})) - (a >> {type.Bits() - 1}))"
            )
        );
    }

    public Form IntegerPower(ScalarType type)
    {
        var t = type.Keyword();
        var remark = type.IsSigned() ? " A fraction truncates to 0." : "";
        var vanishes = type.IsSigned() ? $"exponent < 0 && a != 1 && a != -1 ? ({t})0 : " : "";
        return Call(
            "Power({0}, {1})",
            $$"""
            /// <summary>Repeated squaring, which wraps.{{remark}}</summary>
            public static {{t}} Power({{t}} a, {{t}} exponent)
            {
                unchecked
                {
                    ulong product = 1, factor = (ulong)a;
                    for (ulong bits = (ulong)exponent; bits != 0; bits >>= 1, factor *= factor)
                    {
                        product *= (bits & 1) != 0 ? factor : 1;
                    }

                    return {{vanishes}}({{t}})product;
                }
            }
            """
        );
    }

    // The sum of two zeros has the sign that the maximum needs, and a sum passes NaN on.
    public Form FloatExtreme(Operator op, ScalarType type)
    {
        var t = type.Keyword();
        var (beats, tie) = op == Operator.Max ? (">", "a + b") : ("<", "-(-a - b)");
        const string summary = "Passes NaN on, and takes -0 for less than +0.";
        var signature = $"{t} {op}({t} a, {t} b)";
        var branches = $"b {beats} a ? b : a {beats} b ? a : a == b && a != 0 ? a : {tie}";
        if (!isTimed)
        {
            return Call($"{op}({{0}}, {{1}})", Method(summary, signature, branches));
        }

        // A bucket starts empty in each period, so which of two noisy values wins cannot be predicted.
        var withoutBranches = $"""
            #if NET8_0_OR_GREATER
            {Method(summary, signature, $"global::System.Math.{op}(a, b)")}
            #else
            {Method(summary, signature, branches)}
            #endif
            """;
        return Call($"{op}({{0}}, {{1}})", withoutBranches);
    }

    public Form Saturate(ScalarType type)
    {
        var t = type.Keyword();
        return Call(
            $"To{type}({{0}})",
            Method(
                "Truncates and saturates; NaN gives 0.",
                $"{t} To{type}(double a)",
                $"a >= {t}.MaxValue ? {t}.MaxValue : a > {t}.MinValue ? ({t})a : a < 0 ? {t}.MinValue : ({t})0"
            )
        );
    }

    /// <summary>From 64 bits, where some runtimes round twice. The bits that are cut off leave a trace in the last one kept.</summary>
    public Form RoundOnce(ScalarType from, ScalarType to)
    {
        var body = (from, to) switch
        {
            (ScalarType.UInt64, ScalarType.Float64) => "(long)a >= 0 ? (double)(long)a : (double)(long)((a >> 1) | (a & 1)) * 2",
            (ScalarType.UInt64, _) =>
                "(float)(a < 1UL << 53 ? (double)(long)a : (double)(long)((a >> 11) | ((a & 0x7FF) != 0 ? 1UL : 0UL)) * 2048)",
            _ => "(float)(a < 1L << 53 && a > -1L << 53 ? (double)a : (double)((a >> 11) | ((a & 0x7FF) != 0 ? 1L : 0L)) * 2048)",
        };
        return Call($"To{to}({{0}})", Method("Rounds once, on every runtime.", $"{to.Keyword()} To{to}({from.Keyword()} a)", body));
    }

    public static string Method(string summary, string signature, string body) =>
        $"""
            /// <summary>{summary}</summary>
            {Inline}
            public static {signature} => unchecked({body});
            """;
}
