using System.Text;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>Lowers a message with values to texts and scalars. A tuple, record or array is written as in a specification.</summary>
internal sealed class MessageLowering
{
    private readonly List<string> texts = [];
    private readonly List<MessageValue> values = [];
    private readonly StringBuilder text = new();

    /// <summary>The message with each value as the user wrote it.</summary>
    public static string? AsWritten(BoundMessage? message, Syntax.MessageSyntax? syntax, SourceMap sources) =>
        message?.Texts[0] is { } first
            ? first
                + string.Concat(syntax!.Values.Select((value, i) => $"{{{sources.Excerpt(value.Value.Span, 200)}}}{message.Texts[i + 1]}"))
            : null;

    /// <param name="isGiven">Whether the message is given in this step.</param>
    public static MessageTemplate? Lower(BoundMessage? message, Expr isGiven, Func<Bound, Expr[]> lower)
    {
        if (message is not { Values.Count: > 0 })
        {
            return null;
        }

        var lowering = new MessageLowering();
        lowering.text.Append(message.Texts[0]);
        for (var i = 0; i < message.Values.Count; i++)
        {
            var (value, format) = message.Values[i];
            var leaves = new Queue<Expr>(lower(value).Select(leaf => Guarded(leaf, isGiven)));
            lowering.Write(value.Type.Resolve(), leaves, format?.Text);
            lowering.text.Append(message.Texts[i + 1]);
        }

        return new MessageTemplate([.. lowering.texts, lowering.text.ToString()], lowering.values);
    }

    // A division by zero in a message that is not given is no fault.
    private static Expr Guarded(Expr value, Expr isGiven)
    {
        var build = new ExprBuilder(value.Span);
        return value.Descendants().Any(part => part is Operation operation && operation.Operator.Divides())
            ? build.If(isGiven, value, build.Zero(value.Type))
            : value;
    }

    private void Write(StreamType type, Queue<Expr> leaves, string? format)
    {
        if (type.Scalar is not null)
        {
            texts.Add(text.ToString());
            text.Clear();
            values.Add(new MessageValue(leaves.Dequeue(), type, format));
            return;
        }

        var (open, close) = type.Shape switch
        {
            TypeShape.Array => ("[", "]"),
            TypeShape.Record => ("{ ", " }"),
            TypeShape.Tuple or TypeShape.Plain or TypeShape.Duration or TypeShape.Enum => ("(", ")"),
        };
        text.Append(open);
        for (var i = 0; i < type.Elements.Count; i++)
        {
            text.Append(i > 0 ? ", " : "").Append(type.Shape == TypeShape.Record ? $"{type.Fields[i]}: " : "");
            Write(type.Elements[i], leaves, format);
        }

        text.Append(close);
    }
}
