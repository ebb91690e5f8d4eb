using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Binds what builds tuples, records and arrays, and what takes them apart.</summary>
internal sealed class CompositeBinder(ExpressionBinder binder)
{
    private readonly Binder file = binder.File;

    public Bound BindTuple(GroupSyntax syntax)
    {
        var elements = syntax.Children.Select(binder.Bind).ToList();
        return Composite(syntax, TypeVariable.TupleOf(elements.ConvertAll(element => element.Type)), elements);
    }

    public Bound BindArray(ArraySyntax syntax) => Array(syntax, [.. syntax.Children.Select(binder.Bind)]);

    public Bound BindLoop(ComprehensionSyntax syntax)
    {
        List<Round> rounds;
        try
        {
            rounds = syntax.Last is null ? RoundsOverArray(syntax.Source) : RoundsOverRange(syntax.Source, syntax.Last);
        }
        catch (Exception failure) when (failure is UndecidedException or DiagnosticException)
        {
            // The element may have errors of its own.
            binder
                .In(binder.Frame.With(file.DeclareInner(SymbolKind.Variable, syntax.Variable, TypeVariable.Unknown()), null, null))
                .Bind(syntax.Element);
            throw;
        }

        var variable = file.DeclareInner(SymbolKind.Variable, syntax.Variable, rounds[0].Use(binder.At(syntax.Variable.Span)).Type);
        return Array(
            syntax,
            rounds.ConvertAll(round => binder.In(binder.Frame.With(variable, round.Use, round.Known)).Bind(syntax.Element))
        );
    }

    public Bound BindRecord(RecordSyntax syntax)
    {
        var values = new Dictionary<string, Bound>();
        foreach (var (label, value) in syntax.Fields)
        {
            values[label!.Text] = values.ContainsKey(label.Text)
                ? throw new DiagnosticException(
                    LanguageCodes.DuplicateName,
                    label.Span,
                    $"'{label.Text}' has a value already. Remove one of the two."
                )
                : binder.Bind(value);
        }

        if (syntax.TypeName is { } name)
        {
            return BindNamedRecord(syntax, file.TypeResolver.Resolve(new NamedTypeSyntax(name)), values);
        }

        List<string> fields = [.. syntax.Fields.Select(field => field.Label!.Text)];
        return Composite(
            syntax,
            TypeVariable.RecordOf(fields, fields.ConvertAll(field => values[field].Type)),
            fields.ConvertAll(field => values[field])
        );
    }

    public Bound BindElement(ElementSyntax syntax)
    {
        if (syntax is { Target: NameSyntax owner, Index.IsWord: true } && !IsValue(owner))
        {
            if (file.Scope.Find(Scope.NameKind.Type, owner.Name, owner.Span) is { } type)
            {
                return BindMember(syntax, file.TypeResolver.Resolve(new NamedTypeSyntax(new Token(TokenKind.Name, type.Name, owner.Span))));
            }

            RejectMathClass(owner, syntax.Index);
        }

        return file.Elements.Select(binder.Bind(syntax.Target), Elements.SelectorOf(syntax.Index), binder.At(syntax.Span), binder.Frame);
    }

    /// <summary>An error for <c>Math.Abs</c> and its like.</summary>
    public void RejectMathClass(NameSyntax owner, Token member)
    {
        if (!IsValue(owner) && Habits.ForMathMember(owner.Span.To(member.Span), owner.Name, member.Text) is { } advice)
        {
            throw new DiagnosticException(
                LanguageCodes.UnknownName,
                owner.Span.To(member.Span),
                $"There is no '{owner.Name}.{member.Text}'.",
                advice
            );
        }
    }

    /// <summary>The elements of an array whose length must be known here.</summary>
    public List<Bound> ElementsOf(Bound array, string role)
    {
        binder.Types.Require(array, TypeSet.Array, role, advice: "");
        if (array.Type.Structure is not { } structure)
        {
            throw binder.Frame.IsTrial || binder.Frame.Clause.Owner.IsBroken || array.Stream is { IsBroken: true } || file.Errors.Count > 0
                ? new UndecidedException()
                : new DiagnosticException(
                    LanguageCodes.TypeMismatch,
                    array.Span,
                    $"The length of {binder.Types.Quote(array)} is not known here, since it depends on this. Declare its type."
                );
        }

        Bound ElementAt(int index)
        {
            file.CountNode(array.Place);
            return file.Elements.Select(array, new Selector.Indexed(index), array.Place, binder.Frame);
        }

        return [.. Enumerable.Range(0, structure.Count).Select(ElementAt)];
    }

    private bool IsValue(NameSyntax name) =>
        binder.Frame.Find(name.Name) is not null
        || binder.Frame.Expansion?.Function.Name == name.Name
        || file.Scope.Find(Scope.NameKind.Value, name.Name, name.Span) is not null;

    private BoundLiteral BindMember(ElementSyntax syntax, StreamType type)
    {
        var name = syntax.Index;
        var names = type.Members.Select(member => member.Name).ToList();
        var index = names.IndexOf(name.Text);
        if (index < 0)
        {
            var advice =
                type.Shape == TypeShape.Enum
                    ? Advice.Respell(name.Span, name.Text, names)
                    : new Advice(" It is a record: read the field from a stream of that type.");
            throw new DiagnosticException(LanguageCodes.UnknownName, name.Span, $"'{type}' has no member '{name.Text}'.", advice);
        }

        file.Refer(name.Span, file.TypeResolver.MembersOf(type)[index]);
        return new BoundLiteral(binder.At(syntax.Span), TypeVariable.Of(type), type.Members[index].Value);
    }

    private Bound BindNamedRecord(RecordSyntax syntax, StreamType type, Dictionary<string, Bound> values)
    {
        var fields = type.Fields.ToList();
        foreach (var label in syntax.Fields.Select(field => field.Label!))
        {
            var index = fields.IndexOf(label.Text);
            if (index < 0)
            {
                throw new DiagnosticException(
                    LanguageCodes.UnknownName,
                    label.Span,
                    $"'{type}' has no field '{label.Text}'.",
                    Advice.Respell(label.Span, label.Text, fields)
                );
            }

            file.Refer(label.Span, file.TypeResolver.MembersOf(type)[index]);
            binder.Types.Require(values[label.Text], TypeVariable.Of(type.Elements[index]), $"The field '{label.Text}'");
        }

        return fields.Find(field => !values.ContainsKey(field)) is { } missing
            ? throw new DiagnosticException(
                LanguageCodes.BadArguments,
                syntax.Span,
                $"This '{type}' lacks its field '{missing}'. Give each field a value."
            )
            : Composite(syntax, TypeVariable.Of(type), fields.ConvertAll(field => values[field]));
    }

    private List<Round> RoundsOverArray(ExprSyntax source) =>
        ElementsOf(binder.Bind(source), "What follows 'in', unless it is a range such as 0..11,")
            .ConvertAll(element => new Round(place => Moved(element, place), null));

    // Errors and traces then quote the variable, not the array.
    private static Bound Moved(Bound element, Place place)
    {
        if (element is not BoundElement original)
        {
            return element;
        }

        var moved = new BoundElement(place, original.Whole) { Index = original.Index };
        moved.Type.Unify(original.Type);
        return moved;
    }

    private List<Round> RoundsOverRange(ExprSyntax from, ExprSyntax to)
    {
        const string example = "[e for i in 0..11]";
        var first = file.Whole(from, binder.Frame, "The end of a range", example);
        var last = file.Whole(to, binder.Frame, "The end of a range", example);
        if (first > last)
        {
            throw new DiagnosticException(
                LanguageCodes.BadAccess,
                from.Span.To(to.Span),
                "A range runs upwards and includes both ends, and an array has at least one element."
            );
        }

        RequireLength(last - first + 1, from.Span.To(to.Span));
        return
        [
            .. Enumerable
                .Range(first, last - first + 1)
                .Select(i => new Round(place => binder.Number(i, place), new KnownValue(i, IsDuration: false))),
        ];
    }

    private static void RequireLength(int length, SourceSpan span)
    {
        if (length > Limits.ArrayLength)
        {
            throw new DiagnosticException(LanguageCodes.LimitExceeded, span, $"An array may have {Limits.ArrayLength} elements at most.");
        }
    }

    private Bound Array(ExprSyntax syntax, List<Bound> elements)
    {
        RequireLength(elements.Count, syntax.Span);
        foreach (var element in elements)
        {
            binder.Types.RequireSame(elements[0], element, element.Span, "The elements of an array need one type");
        }

        return Composite(syntax, TypeVariable.ArrayOf(elements[0].Type, elements.Count), elements);
    }

    private BoundComposite Composite(ExprSyntax syntax, TypeVariable type, List<Bound> elements) =>
        file.LateChecks.Watch(new BoundComposite(binder.At(syntax.Span), type, elements));

    /// <summary>What a loop's variable stands for in one round.</summary>
    private sealed record Round(Func<Place, Bound> Use, KnownValue? Known);
}
