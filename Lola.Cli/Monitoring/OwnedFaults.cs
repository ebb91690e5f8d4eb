using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// A hidden stream's division by zero belongs to its owner, but the two may have different delays. Such faults wait here
/// until the owner and all its hidden streams have passed their position, so that they come once each and in order.
/// </summary>
internal sealed class OwnedFaults
{
    private readonly Func<Declaration, long, long> settled;
    private readonly Family?[] familyOf;
    private readonly List<Family> waiting = [];

    /// <inheritdoc cref="NoticeList"/>
    public OwnedFaults(Specification specification, Func<Declaration, long, long> settled)
    {
        this.settled = settled;
        familyOf = new Family?[specification.Declarations.Count];
        foreach (var hidden in Monitored.DeclarationsOf(specification).OfType<StreamDeclaration>())
        {
            if (hidden.Origin?.Owner is { } owner)
            {
                var family = familyOf[owner.Index] ??= new Family(owner);
                family.Members.Add(hidden);
                familyOf[hidden.Index] = family;
            }
        }
    }

    public bool AreHeld => waiting.Count > 0;

    /// <summary>False if the fault is of a declaration that owns nothing, and so can be given at once.</summary>
    public bool TryHold(Declaration declaration, long position)
    {
        if (familyOf[declaration.Index] is not { } family)
        {
            return false;
        }

        if (family.Owner is not Cover && family.Positions.Add(position) && family.Positions.Count == 1)
        {
            waiting.Add(family);
        }

        return true;
    }

    public void Release(long stepsDone, Action<Notice> give)
    {
        foreach (var family in waiting)
        {
            var end = family.Members.Min(member => settled(member, stepsDone));
            while (family.Positions.Count > 0 && family.Positions.Min < end)
            {
                give(new Notice(family.Owner, NoticeKind.Fault, family.Positions.Min));
                family.Positions.Remove(family.Positions.Min);
            }
        }

        waiting.RemoveAll(family => family.Positions.Count == 0);
    }

    private sealed class Family(Declaration owner)
    {
        public Declaration Owner { get; } = owner;

        public List<Declaration> Members { get; } = [owner];

        public SortedSet<long> Positions { get; } = [];
    }
}
