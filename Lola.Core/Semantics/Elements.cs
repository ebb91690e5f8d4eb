using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>How an element is asked for.</summary>
internal abstract record Selector
{
    /// <summary><c>.0</c>, on a tuple or an array.</summary>
    public sealed record Numbered(int Index) : Selector;

    /// <summary><c>.name</c>, on a record.</summary>
    public sealed record Named(Token Field) : Selector;

    /// <summary><c>[0]</c>, which is an element of an array, and an offset without a default on anything else.</summary>
    public sealed record Indexed(int Index) : Selector;
}

/// <summary>Finds and types the elements of tuples, records and arrays. In a cycle of streams the whole's type may be known only later.</summary>
internal sealed class Elements(Binder file)
{
    private readonly List<(BoundElement Element, Selector Selector, Frame Frame)> waiting = [];

    public static Selector SelectorOf(Token index) =>
        index.Kind == TokenKind.Integer
            ? new Selector.Numbered((int)Rational.Min(NumberLexer.ValueOf(index), int.MaxValue).Numerator)
            : new Selector.Named(index);

    public Bound Select(Bound whole, Selector selector, Place place, Frame frame)
    {
        var element = new BoundElement(place, whole);
        if (whole.Type.IsUnknown && (frame.IsTrial || file.Errors.Count > 0))
        {
            element.Type.Unify(TypeVariable.Unknown());
        }
        else if (!TrySettle(element, selector))
        {
            waiting.Add((element, selector, frame));
        }

        // A loop over an array that is written out would otherwise carry the whole of it into every round.
        return whole is BoundComposite && whole.Type.Allowed == TypeSet.Array && element.Index is { } index
            ? whole.Children[index]
            : element;
    }

    /// <summary>Settles what waited, once all bodies are bound.</summary>
    public void Finish()
    {
        SettleWhatIsKnown();
        foreach (var (element, selector, frame) in waiting.Where(next => next.Selector is Selector.Indexed && !next.Frame.IsTrial))
        {
            file.Attempt(frame, () => SettleAsOffset(element, ((Selector.Indexed)selector).Index));
        }

        waiting.RemoveAll(next => next.Selector is Selector.Indexed || next.Frame.IsTrial);
        SettleWhatIsKnown();
        if (file.Errors.Count == 0 && waiting is [var (open, _, where), ..])
        {
            file.Report(
                new Diagnostic(
                    LanguageCodes.TypeMismatch,
                    open.Span,
                    $"The type of {file.Types.Quote(open.Whole)} cannot be inferred. Declare it."
                ),
                where
            );
        }
    }

    // A chain of n elements takes n rounds, and no type within the limit is deeper than this.
    private void SettleWhatIsKnown()
    {
        for (
            var round = 0;
            round < Limits.TupleLeaves && waiting.RemoveAll(next => IsDone(next.Element, next.Selector, next.Frame)) > 0;
            round++
        ) { }
    }

    private bool IsDone(BoundElement element, Selector selector, Frame frame)
    {
        var isDone = true;
        file.Attempt(frame, () => isDone = TrySettle(element, selector));
        return isDone;
    }

    private bool TrySettle(BoundElement element, Selector selector)
    {
        var whole = element.Whole;
        switch (selector)
        {
            case Selector.Indexed indexed when (whole.Type.Allowed & TypeSet.Array) == 0:
                SettleAsOffset(element, indexed.Index);
                return true;
            case Selector.Numbered numbered:
                file.Types.Require(whole, TypeSet.Tuple | TypeSet.Array, $"The value before '.{numbered.Index}'", advice: "");
                break;
            case Selector.Named { Field.Text: var field }:
                var call = Vocabulary.Methods.Contains(field) ? $" It is a method: write .{field}(...)." : "";
                file.Types.Require(whole, TypeSet.Record, $"The value before '.{field}'", call);
                break;
        }

        if (whole.Type.Structure is not { } structure)
        {
            return false;
        }

        element.Index = selector switch
        {
            Selector.Named named => FieldOf(whole, named.Field),
            Selector.Numbered numbered => Within(element, numbered.Index),
            _ => Within(element, ((Selector.Indexed)selector).Index),
        };
        file.Types.Require(element, structure[element.Index.Value], "The element");
        return true;
    }

    private void SettleAsOffset(BoundElement element, int offset)
    {
        var whole = element.Whole;
        if (offset != 0)
        {
            var name = file.Sources.Excerpt(whole.Span);
            var isElement = whole.Type.Allowed == TypeSet.Tuple && offset > 0 && offset < whole.Type.Structure?.Count;
            var advice = isElement ? $" For the tuple's element write {name}.{offset}." : "";
            var form = FormattableString.Invariant($"{name}[{offset}, {AccessBinder.SampleDefault(whole.Type)}]");
            throw AccessBinder.MissingDefault(
                file.Sources,
                element.Span,
                $"at {(offset < 0 ? "the start" : "the end")} of a trace",
                form + "." + advice
            );
        }

        file.Types.Require(element, whole.Type, "The stream");
    }

    private int Within(BoundElement element, int index)
    {
        var type = element.Whole.Type;
        var last = type.Structure!.Count - 1;
        if (index >= 0 && index <= last)
        {
            return index;
        }

        var whole = file.Types.Quote(element.Whole);
        if (type.Allowed == TypeSet.Tuple)
        {
            throw new DiagnosticException(
                LanguageCodes.TypeMismatch,
                element.Span,
                $"{whole} is {type}, so its elements are .0 to .{last}."
            );
        }

        var advice = index < 0 ? " For an element's earlier value write a[i][-1, default]." : "";
        throw new DiagnosticException(
            LanguageCodes.BadAccess,
            element.Span,
            FormattableString.Invariant($"{whole} has the elements [0] to [{last}], and no [{index}].{advice}")
        );
    }

    private int FieldOf(Bound record, Token field)
    {
        var structure = record.Type.Structure!;
        var index = structure.Fields.ToList().IndexOf(field.Text);
        if (index < 0)
        {
            var advice = Advice.Respell(field.Span, field.Text, structure.Fields)
                ?? new Advice($" It has {string.Join(", ", structure.Fields.Take(12))}.");
            throw new DiagnosticException(
                LanguageCodes.UnknownName,
                field.Span,
                $"{file.Types.Quote(record)} has no field '{field.Text}'.",
                advice
            );
        }

        if (file.TypeResolver.MembersOf(structure.Declared) is [_, ..] symbols)
        {
            file.Refer(field.Span, symbols[index]);
        }

        return index;
    }
}
