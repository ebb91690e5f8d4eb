using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Collects notices step by step, those of one step in declaration order and each once.</summary>
/// <param name="specification">What is run.</param>
/// <param name="settled">How many positions of a declaration are decided after so many steps.</param>
internal sealed class NoticeList(Specification specification, Func<Declaration, long, long> settled)
{
    private readonly Declaration[] declarations = [.. specification.Declarations];
    private readonly bool[] spent = new bool[specification.Declarations.Count];
    private readonly OwnedFaults faults = new(specification, settled);
    private readonly List<Notice> notices = [];
    private readonly List<long> messageValues = [];
    private int stepStart;
    private bool isUntidy;

    public ReadOnlySpan<Notice> All => CollectionsMarshal.AsSpan(notices);

    /// <summary>Takes the bits of a value in the message of the notice that is added next.</summary>
    public void AddMessageValue(long bits) => messageValues.Add(bits);

    public void Add(int index, NoticeKind kind, long position)
    {
        var declaration = declarations[index];
        if (kind == NoticeKind.Fault && faults.TryHold(declaration, position))
        {
            return;
        }

        if (kind != NoticeKind.Trigger || !spent[index])
        {
            spent[index] |= kind == NoticeKind.Trigger && ((Trigger)declaration).Once;
            Append(new Notice(declaration, kind, position) { Message = messageValues.Count > 0 ? Render(declaration) : null });
        }

        messageValues.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndStep(long stepsDone)
    {
        if (faults.AreHeld)
        {
            faults.Release(stepsDone, Append);
        }

        if (isUntidy)
        {
            Tidy();
        }

        stepStart = notices.Count;
    }

    public void Clear()
    {
        notices.Clear();
        stepStart = 0;
    }

    private string Render(Declaration declaration)
    {
        var template = ((ConditionDeclaration)declaration).Template!;
        return template.Render([.. template.Values.Zip(messageValues, (shown, bits) => Ring.ValueOf(shown.Value.Type, bits))]);
    }

    private void Append(Notice notice)
    {
        isUntidy |= notices.Count > stepStart && notices[^1].CompareTo(notice) >= 0;
        notices.Add(notice);
    }

    // Each signal of a stream gives its own notice, and one stands for all.
    private void Tidy()
    {
        CollectionsMarshal.AsSpan(notices)[stepStart..].Sort();
        var kept = stepStart + 1;
        for (var next = kept; next < notices.Count; next++)
        {
            if (notices[next] != notices[kept - 1])
            {
                notices[kept++] = notices[next];
            }
        }

        CollectionsMarshal.SetCount(notices, kept);
        isUntidy = false;
    }
}
