using Lola.Core.Kernel;
using Lola.Generator.Settings;
using Lola.Generator.Terms;

namespace Lola.Generator.Saving;

/// <summary>Calls of the helpers that write and read the bytes of a saved state. The local <c>at</c> is the next byte's place.</summary>
internal sealed class StateBytes(Helpers helpers, MonitorOptions options)
{
    // "Lola" and the version, as one little-endian number.
    private const long Mark = 0x616C6F4C | ((long)SavedLayout.Version << 32);

    private const string FloatBits = """
        /// <summary>The bits of a float. All NaNs have the same, since processors differ in those that they make.</summary>
        public static long SavedBits(double a) => a != a ? 0x7FF8000000000000 : global::System.BitConverter.DoubleToInt64Bits(a);
        """;

    private string PutSource =>
        Method(
            "Writes the lowest bytes of a number, least first.",
            hasSpans => $"void Put({Writable(hasSpans)} bytes, ref int at, int size, long value)",
            "for (int i = 0; i < size; i++) bytes[at++] = unchecked((byte)(value >> 8 * i));"
        );

    private string TakeSource =>
        Method(
            "Reads what Put has written.",
            hasSpans => $"long Take({Readable(hasSpans)} bytes, ref int at, int size)",
            "long value = 0;",
            "for (int i = 0; i < size; i++) value |= (long)bytes[at++] << 8 * i;",
            "return value;"
        );

    private string HashSource =>
        Method(
            "FNV-1a of the first bytes.",
            hasSpans => $"long Hash({Readable(hasSpans)} bytes, int count)",
            "ulong hash = 14695981039346656037;",
            "for (int i = 0; i < count; i++) hash = unchecked((hash ^ bytes[i]) * 1099511628211);",
            "return unchecked((long)hash);"
        );

    public static string Writable(bool hasSpans) => hasSpans ? "global::System.Span<byte>" : "byte[]";

    public static string Readable(bool hasSpans) => CSharp.ReadOnlySpan("byte", hasSpans);

    public string BitsOf(ScalarType type, string value) =>
        type.IsFloat() ? helpers.Use($"SavedBits({value})", FloatBits) : $"({CSharp.ToBits(type, value)})";

    public string Put(string span, string bits, ScalarType type) =>
        helpers.Use($"Put({span}, ref at, {SavedLayout.BytesOf(type)}, {bits})");

    public string Take(string span, ScalarType type) => helpers.Use($"Take({span}, ref at, {SavedLayout.BytesOf(type)})");

    /// <summary>Checks the room, writes the header, and gives its length.</summary>
    public string Begin(string span, string size, ulong fingerprint)
    {
        var source = Method(
            "Starts a saved state: the mark of the format and its version, and the fingerprint of the specification.",
            hasSpans => $"int Begin({Writable(hasSpans)} destination, int size, ulong fingerprint)",
            "if (destination.Length < size) throw new global::System.ArgumentException(\"The state needs \" + size + \" bytes.\", nameof(destination));",
            "int at = 0;",
            $"Put(destination, ref at, 8, 0x{Mark:X});",
            "Put(destination, ref at, 8, unchecked((long)fingerprint));",
            "return at;"
        );
        return helpers.Use($"Begin({span}, {size}, 0x{fingerprint:X16})", PutSource, source);
    }

    /// <summary>Writes the checksum, and gives the whole length.</summary>
    public string Seal(string span)
    {
        var source = Method(
            "Ends a saved state with its checksum.",
            hasSpans => $"int Seal({Writable(hasSpans)} bytes, int at)",
            "Put(bytes, ref at, 8, Hash(bytes, at));",
            "return at;"
        );
        return helpers.Use($"Seal({span}, at)", HashSource, source);
    }

    public string IsIntact(string span, string size, ulong fingerprint)
    {
        var source = Method(
            "Whether some bytes are a whole saved state of this specification.",
            hasSpans => $"bool IsIntact({Readable(hasSpans)} bytes, int size, ulong fingerprint)",
            $"int at = 0, end = size - {SavedLayout.ChecksumBytes};",
            $"return bytes != null && bytes.Length == size && Take(bytes, ref at, 8) == 0x{Mark:X}",
            "    && Take(bytes, ref at, 8) == unchecked((long)fingerprint) && Hash(bytes, end) == Take(bytes, ref end, 8);"
        );
        return helpers.Use($"IsIntact({span}, {size}, 0x{fingerprint:X16})", TakeSource, HashSource, source);
    }

    private string Method(string summary, Func<bool, string> signature, params string[] body) =>
        $$"""
            /// <summary>{{summary}}</summary>
            {{options.BySpans(hasSpans => "public static " + signature(hasSpans))}}
            {
            {{string.Join("\n", body.Select(line => "    " + line))}}
            }
            """;
}
