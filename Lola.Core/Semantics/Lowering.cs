using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Turns a file that has no errors so far into the model: types are decided, tuples split and constants written out.</summary>
internal sealed class Lowering
{
    private readonly SourceFile source;
    private readonly Dictionary<Symbol, StreamDeclaration> streams = [];
    private readonly Dictionary<Symbol, Expr[]> bodies = [];
    private readonly Dictionary<Bound, Expr[]> lowered = [];
    private readonly List<Diagnostic> errors;
    private long nodes;

    private Lowering(SourceFile source, List<Diagnostic> errors) => (this.source, this.errors) = (source, errors);

    /// <summary>The declarations other than constants, in source order.</summary>
    public static List<Declaration> Lower(Binder file)
    {
        var lowering = new Lowering(file.Source, file.Errors);
        var declared = file.Scope.Symbols.Where(symbol => !symbol.IsConstant).ToList();
        lowering.DeclareStreams(declared);
        foreach (var symbol in file.Order)
        {
            lowering.LowerBody(symbol);
        }

        var triggers = 0;
        return [.. declared.Select((symbol, index) => lowering.Complete(symbol, index, ref triggers))];
    }

    private static bool Widens(ScalarType from, ScalarType to) =>
        from.IsFloat() == to.IsFloat()
        && (from.IsSigned() == to.IsSigned() ? to.Bits() >= from.Bits() : to.IsSigned() && to.Bits() > from.Bits());

    // Messages about a constant's use point at the use.
    private static Expr Relocate(Expr expr, SourceSpan span) =>
        expr is Literal literal
            ? new Literal(literal.Value, literal.Exact, span)
            : new Operation(((Operation)expr).Operator, expr.Type, span, [.. expr.Children]);

    private void DeclareStreams(List<Symbol> declared)
    {
        var count = 0;
        for (var index = 0; index < declared.Count; index++)
        {
            var (symbol, syntax) = (declared[index], declared[index].Syntax);
            if (!syntax.DeclaresValue)
            {
                continue;
            }

            var signals = new List<Signal>();
            var stream = streams[symbol] = new StreamDeclaration
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Name = symbol.Name,
                NameSpan = syntax.Name!.Span,
                IsInput = syntax.Kind == DeclarationKind.Input,
                Type = symbol.Type.Resolve(),
                Signals = signals,
            };
            signals.AddRange(stream.Type.Leaves().Select(leaf => new Signal(count++, stream.Name + leaf.Path, leaf.Type, stream)));
            if (count > Limits.Streams)
            {
                throw new DiagnosticException(
                    LanguageCodes.LimitExceeded,
                    stream.NameSpan,
                    $"A file may have {Limits.Streams} streams at most, counting each value of a tuple. Split it."
                );
            }
        }
    }

    private void LowerBody(Symbol symbol)
    {
        if (symbol.Body is null)
        {
            return;
        }

        bodies[symbol] = Lower(symbol.Body);
        lowered.Clear();
        if (bodies[symbol].Any(leaf => leaf.Height > Limits.ExpressionHeight))
        {
            throw ExprSyntax.TooHigh(symbol.Body.Span);
        }
    }

    private Declaration Complete(Symbol symbol, int index, ref int triggers)
    {
        var syntax = symbol.Syntax;
        if (streams.TryGetValue(symbol, out var stream))
        {
            for (var i = 0; i < stream.Signals.Count && !stream.IsInput; i++)
            {
                stream.Signals[i].Definition = bodies[symbol][i];
            }

            return stream;
        }

        var condition = bodies[symbol][0];
        return syntax.Kind is DeclarationKind.Assumption or DeclarationKind.Assertion
            ? new Check
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Condition = condition,
                Ids = [symbol.Name],
                IsAssumption = syntax.Kind == DeclarationKind.Assumption,
            }
            : new Trigger
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Condition = condition,
                Number = ++triggers,
                Id = syntax.Name?.Text,
                Message = syntax.Message,
                Once = syntax.Kind == DeclarationKind.TriggerOnce,
            };
    }

    // One expression for each leaf of the type. The middle operands of a comparison chain are met twice.
    private Expr[] Lower(Bound bound)
    {
        if (lowered.TryGetValue(bound, out var leaves))
        {
            Count(leaves.Sum(leaf => (long)leaf.Size), bound.Span);
            return leaves;
        }

        leaves = bound switch
        {
            BoundLiteral literal => [LowerLiteral(literal)],
            BoundName { Symbol.IsConstant: true } name => [.. bodies[name.Symbol].Select(leaf => Relocate(leaf, name.Span))],
            BoundName name => [.. streams[name.Symbol].Signals.Select(signal => new Access(signal, 0, null, name.Span))],
            BoundTuple tuple => [.. tuple.Elements.SelectMany(Lower)],
            BoundElement element => LowerElement(element),
            BoundRead read => LowerRead(read),
            _ => LowerOperation((BoundOperation)bound),
        };
        Count(bound is BoundName ? leaves.Sum(leaf => (long)leaf.Size) : leaves.Length, bound.Span);
        return lowered[bound] = leaves;
    }

    private void Count(long added, SourceSpan span)
    {
        if ((nodes += added) > Limits.ExpressionNodes)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                span,
                $"With constants, tuples and comparison chains written out, the file has more than {Limits.ExpressionNodes} operations. Split it."
            );
        }
    }

    private Literal LowerLiteral(BoundLiteral literal)
    {
        try
        {
            return Numbers.Lower(literal, source);
        }
        catch (DiagnosticException error)
        {
            errors.Add(error.Diagnostic);
            return new Literal(Value.Zero(literal.Type.Scalar), literal.Span);
        }
    }

    private Expr[] LowerElement(BoundElement element)
    {
        var widths = element.Tuple.Type.Resolve().Elements.Select(type => type.Leaves().Count()).ToList();
        return
        [
            .. Lower(element.Tuple)
                .Skip(widths.Take(element.Index).Sum())
                .Take(widths[element.Index])
                .Select(leaf => leaf is Access { Offset: 0 } access ? new Access(access.Signal, 0, null, element.Span) : leaf),
        ];
    }

    private Expr[] LowerRead(BoundRead read)
    {
        var (from, to) = read.Offsets;
        var defaults = read.Default is null ? null : Lower(read.Default);
        return
        [
            .. Lower(read.Stream)
                .Select(
                    (leaf, i) =>
                    {
                        var signal = ((Access)leaf).Signal;
                        return from < to ? new Fold(signal, from, to, defaults![i], read.Fold!.Value, read.Span)
                            : read.Fold?.IsComparison() == true ? new Literal(Value.Bool(true), read.Span)
                            : (Expr)new Access(signal, from, from == 0 ? null : defaults![i], read.Span);
                    }
                ),
        ];
    }

    private Expr[] LowerOperation(BoundOperation operation)
    {
        var (op, span) = (operation.Operator, operation.Span);
        var operands = operation.Operands.Select(Lower).ToList();
        if (op == Operator.If)
        {
            Count((long)operands[0][0].Size * (operands[1].Length - 1), span);
            return
            [
                .. operands[1].Zip(operands[2], (then, otherwise) => new Operation(op, then.Type, span, operands[0][0], then, otherwise)),
            ];
        }

        if (op is Operator.Equal or Operator.NotEqual)
        {
            return
            [
                operands[0]
                    .Zip(operands[1], (left, right) => new Operation(op, ScalarType.Bool, span, left, right))
                    .Aggregate(
                        (left, right) =>
                            new Operation(op == Operator.Equal ? Operator.And : Operator.Or, ScalarType.Bool, span, left, right)
                    ),
            ];
        }

        var type = operation.Type.Scalar;
        if (operation.Widens && !Widens(operands[0][0].Type, type))
        {
            errors.Add(
                new Diagnostic(
                    LanguageCodes.TypeMismatch,
                    span,
                    $"'widen' goes to a wider type of the same kind, and not from {operands[0][0].Type} to {type}. Convert with cast(...)."
                )
            );
        }

        return [new Operation(op, type, span, [.. operands.Select(operand => operand[0])])];
    }
}
