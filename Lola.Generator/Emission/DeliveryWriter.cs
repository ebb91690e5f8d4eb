using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Emission;

/// <summary>Writes the events, and the code that turns a verdict's bits into notices.</summary>
internal sealed class DeliveryWriter(MonitorPlan plan, CodeWriter code, NoticeTableWriter table, VerdictWriter verdict)
{
    public const string IsUnheard = "Triggered == null && Violated == null";

    /// <summary>The type that keeps a handler's exception for later.</summary>
    public const string Failure = "global::System.Runtime.ExceptionServices.ExceptionDispatchInfo";

    public string Deliver { get; } = plan.Names.Class.Claim("Deliver");

    public static string IsQuiet(IReadOnlyList<string> words) =>
        words is [var only] ? $"{only} == 0" : $"({string.Join(" | ", words)}) == 0";

    public void WriteEvents() =>
        code.Member(
            """
            /// <summary>Raised for each trigger that fires, after the step has updated the state.</summary>
            public event global::System.Action<TriggerNotice> Triggered;

            /// <summary>Raised for each violated assumption or assertion, after the step has updated the state.</summary>
            public event global::System.Action<ViolationNotice> Violated;
            """
        );

    public void WriteMethods()
    {
        const string Summary = "Gives a step's notices in declaration order. If a handler throws, the others are still given";
        if (plan is SynchronousPlan synchronous)
        {
            code.Member($"/// <summary>{Summary}, and then the first exception is thrown.</summary>");
            code.Block($"private Verdict {Deliver}(Verdict verdict)", () =>
            {
                code.Line(
                    $"long step = {synchronous.Control.Steps.Name} - 1; // A handler may take further steps.\n{Failure} failure = null;"
                );
                WriteLoop("step - source.Delay");
                code.Member("failure?.Throw();\nreturn verdict;");
            });
            return;
        }

        code.Member(
            $$"""
            private Verdict {{Deliver}}(Verdict verdict, long now)
            {
                {{Failure}} failure = null;
                {{Deliver}}(verdict, now, ref failure);
                failure?.Throw();
                return verdict;
            }

            /// <summary>{{Summary}}, and the first exception is kept.</summary>
            """
        );
        code.Block($"private Verdict {Deliver}(Verdict verdict, long now, ref {Failure} failure)", () =>
        {
            code.Line($"var time = new {ApiValues.TimeSpan}(now / 100);");
            WriteLoop("time");
            code.Member("return verdict;");
        });
    }

    /// <param name="when">The notices' position or time.</param>
    private void WriteLoop(string when)
    {
        var hasValues = plan.Held.Owners.Count > 0;
        var rest = $"source.Name, source.Message{(hasValues ? ", held.Of(i)" : "")}";
        code.Lines(hasValues ? [$"{plan.Held.TypeOfAll} held = {plan.Held.Field}; // A handler's step would overwrite them."] : []);
        code.Line(
            $$"""
            for (int first = 0; first < {{table.Field}}.Length; first += 64)
            {
                ulong bits = verdict.{{verdict.WordAt}}(first);
                for (int i = first; bits != 0 && i < {{table.Field}}.Length; i++, bits >>= 1)
                {
                    if ((bits & 1) == 0)
                    {
                        continue;
                    }

                    {{table.Type}} source = {{table.Field}}[i];
                    try
                    {
                        if (source.Number > 0)
                        {
                            Triggered?.Invoke(new TriggerNotice({{when}}, source.Number, {{rest}}));
                        }
                        else
                        {
                            Violated?.Invoke(new ViolationNotice({{when}}, source.IsAssumption, {{rest}}));
                        }
                    }
                    catch (global::System.Exception exception)
                    {
                        failure = failure ?? {{Failure}}.Capture(exception);
                    }
                }
            }
            """
        );
    }
}
