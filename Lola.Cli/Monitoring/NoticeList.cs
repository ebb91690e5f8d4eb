using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Collects notices step by step, those of one step in declaration order.</summary>
internal sealed class NoticeList(Specification specification)
{
    private readonly Declaration[] declarations = [.. specification.Declarations];
    private readonly bool[] spent = new bool[specification.Declarations.Count];
    private readonly List<Notice> notices = [];
    private int stepStart;
    private bool isUnordered;

    public ReadOnlySpan<Notice> All => CollectionsMarshal.AsSpan(notices);

    public void Add(int index, NoticeKind kind, long position)
    {
        if (kind == NoticeKind.Trigger)
        {
            if (spent[index])
            {
                return;
            }

            spent[index] = ((Trigger)declarations[index]).Once;
        }

        var notice = new Notice(declarations[index], kind, position);
        isUnordered |= notices.Count > stepStart && notices[^1].CompareTo(notice) > 0;
        notices.Add(notice);
    }

    public void EndStep()
    {
        if (isUnordered)
        {
            CollectionsMarshal.AsSpan(notices)[stepStart..].Sort();
            isUnordered = false;
        }

        stepStart = notices.Count;
    }

    public void Clear()
    {
        notices.Clear();
        stepStart = 0;
    }
}
