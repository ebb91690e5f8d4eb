using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Gives written types their meaning.</summary>
internal sealed class TypeResolver(Binder file)
{
    // Null after an error in the declaration.
    private readonly Dictionary<Symbol, StreamType?> declared = [];
    private readonly HashSet<Symbol> open = [];
    private readonly Dictionary<StreamType, IReadOnlyList<Symbol>> members = [];

    /// <summary>The symbols of a declared enum's members or record's fields.</summary>
    public IReadOnlyList<Symbol> MembersOf(StreamType? type) => type is not null && members.TryGetValue(type, out var found) ? found : [];

    public StreamType Resolve(TypeSyntax syntax, Frame? frame = null)
    {
        var type = syntax switch
        {
            NamedTypeSyntax named => Named(named.Name),
            TupleTypeSyntax tuple => new StreamType([.. tuple.Elements.Select(element => Resolve(element, frame))]),
            RecordTypeSyntax record => Record(record, null, frame),
            _ => Array((ArrayTypeSyntax)syntax, frame),
        };
        return Bounded(type, syntax.Span);
    }

    /// <summary>The type that an <c>enum</c> or <c>type</c> declares.</summary>
    public StreamType Of(Symbol symbol, SourceSpan use)
    {
        if (open.Contains(symbol))
        {
            throw new DiagnosticException(
                LanguageCodes.Recursion,
                use,
                $"The record '{symbol.Name}' contains itself, so it would have no end."
            );
        }

        if (!declared.TryGetValue(symbol, out var type))
        {
            open.Add(symbol);
            file.Attempt(symbol, () => type = Declare(symbol));
            open.Remove(symbol);
            declared[symbol] = type;
        }

        return type ?? throw new UndecidedException();
    }

    private static StreamType Bounded(StreamType type, SourceSpan span) =>
        type.Scalar is null && TypeVariable.Of(type).IsOversized ? throw Binder.Oversized(span) : type;

    private static void RequireDistinct(IEnumerable<Token> names)
    {
        var seen = new HashSet<string>();
        if (names.FirstOrDefault(name => !seen.Add(name.Text)) is { } repeated)
        {
            throw new DiagnosticException(
                LanguageCodes.DuplicateName,
                repeated.Span,
                $"'{repeated.Text}' is declared already in this type. Rename one of the two."
            );
        }
    }

    private StreamType Declare(Symbol symbol)
    {
        var syntax = symbol.Syntax!;
        if (syntax.IsBroken)
        {
            throw new UndecidedException();
        }

        if (Vocabulary.Types.ContainsKey(symbol.Name))
        {
            throw new DiagnosticException(
                LanguageCodes.DuplicateName,
                symbol.NameSpan,
                $"'{symbol.Name}' is a built-in type. Choose another name."
            );
        }

        if (open.Count > Limits.Nesting)
        {
            throw Binder.Oversized(symbol.NameSpan);
        }

        var type = syntax.Type is RecordTypeSyntax record ? Bounded(Record(record, symbol, null), symbol.NameSpan) : Enum(symbol);
        symbol.Type.Unify(TypeVariable.Of(type));
        return type;
    }

    private StreamType Named(Token name)
    {
        if (Vocabulary.Types.TryGetValue(name.Text, out var scalar))
        {
            return new StreamType(scalar);
        }

        if (file.Scope.Find(Scope.NameKind.Type, name.Text, name.Span) is { } symbol)
        {
            file.Refer(name.Span, symbol);
            return Of(symbol, name.Span);
        }

        if (name.Text is "String" or "Bytes")
        {
            throw new DiagnosticException(
                LanguageCodes.Unsupported,
                name.Span,
                $"{name.Text} streams are not supported yet. Declare an enum with the cases."
            );
        }

        if (name.Text == "Duration")
        {
            return StreamType.Duration;
        }

        var known = Vocabulary
            .Types.Keys.Append("Duration")
            .Concat(file.Scope.Visible(Scope.NameKind.Type, name.Span).Select(type => type.Name));
        var meant = name.Text == "TimeSpan" ? "Duration" : Habits.Type(name.Text) ?? Spelling.Closest(name.Text, known);
        const string all =
            " The types are Bool, Int8 to Int64, UInt8 to UInt64, Float32, Float64, Duration, tuples, arrays, "
            + "and the enums and records that you declare.";
        var advice = meant is null ? new Advice(all) : Advice.Meant(name.Span, meant);
        throw file.Scope.IsIncomplete
            ? new UndecidedException()
            : new DiagnosticException(LanguageCodes.UnknownName, name.Span, $"There is no type '{name.Text}'.", advice);
    }

    private StreamType Array(ArrayTypeSyntax syntax, Frame? frame)
    {
        var type = Resolve(syntax.Element, frame);
        foreach (var length in syntax.Lengths.Reverse())
        {
            var count = file.Whole(length, frame, "An array's length", "Float32[12]", Limits.ArrayLength);
            if (count < 1)
            {
                throw new DiagnosticException(LanguageCodes.BadAccess, length.Span, "An array has at least one element.");
            }

            type = Bounded(StreamType.ArrayOf(type, count), syntax.Span);
        }

        return type;
    }

    private StreamType Record(RecordTypeSyntax syntax, Symbol? declaration, Frame? frame)
    {
        var names = syntax.Fields.Select(field => field.Name).ToList();
        RequireDistinct(names);
        List<StreamType> types = [.. syntax.Fields.Select(field => Resolve(field.Type!, frame))];
        var type = StreamType.RecordOf(declaration?.Name, names.ConvertAll(name => name.Text), types, declaration?.Syntax!.Comment ?? "");
        members[type] = [.. names.Select((name, i) => file.DeclareInner(SymbolKind.Member, name, TypeVariable.Of(types[i])))];
        return type;
    }

    private StreamType Enum(Symbol symbol)
    {
        var written = symbol.Syntax!.Members;
        RequireDistinct(written.Select(member => member.Name));
        var values = new List<EnumMember>();
        var names = new Dictionary<long, string>();
        long next = 0;
        foreach (var (name, given) in written)
        {
            var value = given is null ? next : file.Whole(given, null, "A member's value", "Fault = 9", int.MaxValue);
            if (value > int.MaxValue || names.ContainsKey(value))
            {
                var reason = value > int.MaxValue ? "an Int32 cannot hold" : $"'{names[value]}' has already";
                throw new DiagnosticException(
                    LanguageCodes.DuplicateName,
                    name.Span,
                    $"'{name.Text}' would have the value {value}, which {reason}. Give it another."
                );
            }

            names[value] = name.Text;
            values.Add(new EnumMember(name.Text, (int)value));
            next = value + 1;
        }

        var type = StreamType.EnumOf(symbol.Name, values, symbol.Syntax.Comment);
        members[type] = [.. written.Select(member => file.DeclareInner(SymbolKind.Member, member.Name, symbol.Type))];
        return type;
    }
}
