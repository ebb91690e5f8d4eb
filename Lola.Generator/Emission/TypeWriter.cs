using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the nested enums, the structs for records, and the structs that hold an array inside another value.</summary>
internal sealed class TypeWriter(MonitorPlan plan, CodeWriter code)
{
    public void Write()
    {
        foreach (var nested in plan.Names.Types.All)
        {
            var type = nested.Type;
            code.Document(type.Comment, $"The type <c>{CodeWriter.Xml(type.ToString())}</c>.");
            if (type.Shape == TypeShape.Enum)
            {
                code.Block($"public enum {nested.Name}", () => WriteMembers(nested));
            }
            else
            {
                code.Block($"public struct {nested.Name} : global::System.IEquatable<{nested.Name}>", () => WriteStruct(nested));
            }
        }
    }

    private void WriteMembers(NestedType nested)
    {
        foreach (var (member, name) in nested.Type.Members.Zip(nested.Members, (member, name) => (member, name)))
        {
            code.Member($"/// <summary><c>{CodeWriter.Xml(member.Name)}</c></summary>\n{name} = {CSharp.Int32(member.Value)},");
        }
    }

    private void WriteStruct(NestedType nested)
    {
        if (nested.Type.Shape == TypeShape.Array)
        {
            WriteArray(nested);
        }
        else
        {
            WriteRecord(nested);
        }

        code.Member(
            $"""
            /// <summary>Whether two values are the same. NaN equals NaN here.</summary>
            public static bool operator ==({nested.Name} left, {nested.Name} right) => left.Equals(right);

            /// <summary>Whether two values differ.</summary>
            public static bool operator !=({nested.Name} left, {nested.Name} right) => !left.Equals(right);

            /// <inheritdoc/>
            public override bool Equals(object obj) => obj is {nested.Name} other && Equals(other);
            """
        );
        var types = nested.Type.Elements;
        string Same(string member, int i) =>
            types[i].Shape == TypeShape.Enum ? $"this.{member} == other.{member}" : $"this.{member}.Equals(other.{member})";
        code.Block($"\n/// <inheritdoc/>\npublic bool Equals({nested.Name} other)", () =>
            code.Lines([.. nested.Members.Select((member, i) => $"if (!({Same(member, i)})) return false;"), "return true;"])
        );
        var mixing = nested.Members.Select(member => $"hash = unchecked(hash * 31 + this.{member}.GetHashCode());");
        code.Block("\n/// <inheritdoc/>\npublic override int GetHashCode()", () =>
            code.Lines(["int hash = 0;", .. mixing, "return hash;"])
        );
    }

    private void WriteRecord(NestedType nested)
    {
        var pool = new NamePool([]);
        var fields = nested
            .Members.Select((name, i) => (Name: name, Type: plan.Api.TypeOf(nested.Type.Elements[i]), Own: nested.Type.Fields[i]))
            .ToList();
        var parameters = fields.ConvertAll(field => pool.Claim(Identifiers.Camel(field.Own)));
        code.Lines(
            fields.Select(field =>
                $"\n/// <summary>The field <c>{CodeWriter.Xml(field.Own)}</c>.</summary>\npublic {field.Type} {field.Name};"
            )
        );
        code.Member("/// <summary>Takes the fields in declaration order.</summary>");
        code.Block($"public {nested.Name}({string.Join(", ", fields.Select((field, i) => $"{field.Type} {parameters[i]}"))})", () =>
            code.Lines(fields.Select((field, i) => $"this.{field.Name} = {parameters[i]};"))
        );
        WriteToString(nested, "{{ " + string.Join(", ", fields.Select((field, i) => $"{field.Name} = {{{i}}}")) + " }}");
    }

    private void WriteArray(NestedType nested)
    {
        var element = plan.Api.TypeOf(nested.Type.Elements[0]);
        var length = nested.Members.Count;
        void WriteSwitch(string accessor, Func<string, string> action)
        {
            var cases = nested.Members.Select((member, i) => $"case {i}: {action(member)}");
            var otherwise = "default: throw new global::System.ArgumentOutOfRangeException(nameof(index));";
            code.Block(accessor, () => code.Block("switch (index)", () => code.Lines([.. cases, otherwise])));
        }

        code.Line(
            $"""
            internal {element} {string.Join(", ", nested.Members)};

            /// <summary>The number of its elements.</summary>
            public int Length => {length};

            /// <summary>An element, from 0.</summary>
            """
        );
        code.Block($"public {element} this[int index]", () =>
        {
            WriteSwitch("get", member => $"return {member};");
            WriteSwitch("set", member => $"{member} = value; break;");
        });
        code.Member(Conversion(nested, element + "[]"));
        code.Member(plan.Options.BySpans(hasSpans => hasSpans ? Conversion(nested, CSharp.ReadOnlySpan(element, hasSpans)) : ""));
        WriteToString(nested, $"[{string.Join(", ", nested.Members.Select((_, i) => $"{{{i}}}"))}]");
    }

    private static string Conversion(NestedType array, string source) =>
        $$"""
            /// <summary>Copies the elements.</summary>
            /// <exception cref="global::System.ArgumentException">There are not exactly {{array.Members.Count}}.</exception>
            public static implicit operator {{array.Name}}({{source}} values)
            {
                {{InputWriter.LengthCheck(array.Type, "values")}}
                return new {{array.Name}} { {{string.Join(", ", array.Members.Select((member, i) => $"{member} = values[{i}]"))}} };
            }
            """;

    private void WriteToString(NestedType nested, string format)
    {
        var values = string.Join(", ", nested.Members.Select(member => "this." + member));
        code.Member(
            $"""
            /// <summary>What it holds, with numbers in the invariant culture.</summary>
            public override string ToString() => string.Format({CSharp.Invariant}, {CSharp.String(format)}, {values});
            """
        );
    }
}
