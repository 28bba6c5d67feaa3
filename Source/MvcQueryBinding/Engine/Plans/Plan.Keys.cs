using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

// This part says which keys and values the type takes.
internal abstract partial class Plan
{
    /// <summary>What a comma means inside one value, in a list of this type.</summary>
    public virtual CommaRule Commas
    {
        get
        {
            if (Parser is { } parser)
            {
                return parser.Commas;
            }

            return IsText ? CommaRule.Text : CommaRule.WholeValueFirst;
        }
    }

    /// <summary>Whether this one pair can be a whole value, as each of <c>ids=1&amp;ids=2</c> is.</summary>
    public virtual bool TakesValue(Pair pair) => false;

    /// <summary>Whether "null" or "undefined" is an ordinary value of this type, as it is for a string.</summary>
    public virtual bool TakesLiteral(string literal, Origin origin, CultureInfo culture) => false;

    /// <summary>Whether a pair is what clients send in place of a value that they do not have, as for a file input left alone.</summary>
    public virtual bool MeansNoValue(Pair pair) => false;

    /// <summary>Whether the key goes on to one of an object's members, in whatever shape.</summary>
    public virtual bool HasMember(in KeyCursor cursor) => false;

    /// <summary>Whether the key goes on to a member that a guard keeps from being bound.</summary>
    public virtual bool HasGuardedMember(KeyCursor cursor) => false;

    /// <summary>What a key that does not fit should have been.</summary>
    public virtual Message Expected(string key) => Messages.SingleValue.With(key);

    /// <summary>Whether a parameter of this type may be sent without its name, so that it shares the whole request.</summary>
    public virtual bool MayOmitPrefix => true;

    /// <summary>Picks from a whole request the pairs that a model without a prefix gets.</summary>
    public virtual KeyNode PairsWithoutPrefix(KeyNode all)
    {
        if (!IsComposite)
        {
            return all.Where(static cursor => cursor.IsNamelessField);
        }

        // A pair with no key at all addresses no member, element or entry.
        return all.HasLeaf() ? all.Where(static cursor => !cursor.IsLeaf) : all;
    }

    /// <summary>Whether a key without a prefix could be meant for a model of this type. Caches vary by such keys.</summary>
    public virtual bool MayTakeWithoutPrefix(in KeyCursor cursor) => IsComposite;

    /// <summary>
    /// Picks the pairs with which a value provider supplies the whole value, so that later providers count for nothing.
    /// Null if the type draws on all of them.
    /// </summary>
    /// <param name="sent">The pairs from all providers.</param>
    /// <param name="isUnprefixed">Whether they are the whole request.</param>
    public virtual Predicate<KeyCursor>? SuppliesWholeValue(KeyNode sent, bool isUnprefixed)
    {
        if (!IsComposite)
        {
            return static cursor => cursor.IsLeaf || cursor.Pair.Source.Overrides;
        }

        // A member's own key wins over a wrapper's bare value, whichever provider has it.
        var hasMemberKey = sent.Any(cursor => HasMember(cursor));
        return cursor => cursor.IsLeaf && TakesValue(cursor.Pair) && (!hasMemberKey || cursor.Pair.Source.Overrides);
    }

    /// <summary>The keys under <paramref name="prefix"/> to ask a provider for that only knows MVC's spellings.</summary>
    public virtual IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix) => [];

    /// <summary>The plan at which the rest of a key ends, or null if it leads nowhere within <paramref name="depth"/> steps.</summary>
    public Plan? Resolve(in KeyCursor cursor, int depth)
    {
        if (cursor.IsLeaf)
        {
            return this;
        }

        return depth > 0 ? Follow(cursor, depth - 1) : null;
    }

    /// <summary>Reads the next segment of a key that goes on.</summary>
    protected virtual Plan? Follow(in KeyCursor cursor, int depth) => null;
}
