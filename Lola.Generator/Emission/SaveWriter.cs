using Lola.Generator.Saving;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes <c>SaveState</c> and <c>TryRestoreState</c>. A state that no span could hold gets neither.</summary>
internal sealed class SaveWriter(MonitorPlan plan, CodeWriter code, MethodWriter methods)
{
    private const int StatementsInOneMethod = 200;

    private readonly SavedLayout layout = new(plan);
    private readonly StateBytes bytes = new(plan.Helpers, plan.Options);
    private readonly string size = plan.Names.SavedStateSizeInBytes;

    private bool Fits => layout.Bytes <= int.MaxValue;

    public void WriteSize()
    {
        if (Fits)
        {
            code.Member($"/// <summary>The length of a saved state.</summary>\npublic const int {size} = {layout.Bytes};");
        }
    }

    public void WriteMethods()
    {
        if (Fits)
        {
            WriteSave();
            WriteRestore();
        }
    }

    private void WriteSave()
    {
        code.Member(
            $"""
            /// <summary>Writes all that the monitor remembers, in a form that every later release of Lola restores.</summary>
            /// <param name="destination">Room for at least <see cref="{size}"/> bytes.</param>
            /// <returns>The number of bytes written.</returns>
            /// <exception cref="global::System.ArgumentException">There is not enough room.</exception>
            """
        );
        code.Block(
            plan.Options.BySpans(hasSpans => $"public int {plan.Names.SaveState}({StateBytes.Writable(hasSpans)} destination)"),
            () =>
            {
                code.Line($"int at = {bytes.Begin("destination", size, layout.Fingerprint)};");
                WriteStatements("Save", "destination", StateBytes.Writable, [.. layout.Values.Select(Save)]);
                code.Line($"return {bytes.Seal("destination")};");
            }
        );
    }

    private void WriteRestore()
    {
        code.Member(
            """
            /// <summary>Goes on from a saved state. Handlers stay attached.</summary>
            /// <param name="source">Exactly the bytes that were saved.</param>
            /// <returns>False, with nothing changed, if they are damaged or come from another specification.</returns>
            """
        );
        code.Block(
            plan.Options.BySpans(hasSpans => $"public bool {plan.Names.TryRestoreState}({StateBytes.Readable(hasSpans)} source)"),
            () =>
            {
                code.Line($"if (!{bytes.IsIntact("source", size, layout.Fingerprint)}) return false;");
                code.Line($"Reset();\nint at = {SavedLayout.HeaderBytes};");
                WriteStatements("Restore", "source", StateBytes.Readable, [.. layout.Values.Select(Restore), .. layout.Rebuilding]);
                code.Line("return true;");
            }
        );
    }

    private void WriteStatements(string stem, string span, Func<bool, string> spanType, List<string> statements)
    {
        if (statements.Count <= StatementsInOneMethod)
        {
            code.Block("unchecked", () => code.Lines(statements));
            code.Line();
            return;
        }

        for (var first = 0; first < statements.Count; first += StatementsInOneMethod)
        {
            var name = plan.Names.Class.Claim($"{stem}Part{(first / StatementsInOneMethod) + 1}");
            var part = statements.GetRange(first, Math.Min(StatementsInOneMethod, statements.Count - first));
            methods.AddPart(plan.Options.BySpans(hasSpans => $"private void {name}({spanType(hasSpans)} {span}, ref int at)"), () =>
                code.Lines(part)
            );
            code.Line($"{name}({span}, ref at);");
        }
    }

    private string Save(SavedValues values)
    {
        var bits = bytes.BitsOf(values.Type, values.Read);
        var put = values.ForEach(
            bytes.Put("destination", values.Exists is null ? bits : $"{values.Exists} ? {bits} : 0", values.Type) + ";"
        );
        return values.Local is null ? put : $"{{ {values.Local} {put} }}";
    }

    private string Restore(SavedValues values)
    {
        var value = CSharp.FromBits(values.Type, bytes.Take("source", values.Type));
        var write = values.Exists is null ? values.Write : $"if ({values.Exists}) {{ {values.Write} }}";
        return values.ForEach($"{{ {values.Type.Keyword()} value = {value}; {write} }}");
    }
}
