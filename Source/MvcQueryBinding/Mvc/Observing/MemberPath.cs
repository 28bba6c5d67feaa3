using System.Globalization;
using System.Text;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>A member of a model, whichever row or entry it is in. It holds no text from any request.</summary>
/// <param name="Name">The names in code that lead to it, as in <c>Lines.Qty</c>. It is empty for the model itself.</param>
/// <param name="Slot">The member, or the parameter.</param>
internal sealed record MemberPath(string Name, Slot Slot)
{
    public bool IsGuarded { get; private init; }

    public MemberPath Child(Slot member) => new(ModelNames.CreatePropertyModelName(Name, member.Name!.InCode), member);

    /// <summary>A guarded property has no slot, so it goes by its owner's.</summary>
    public MemberPath Guarded(ModelMetadata property) =>
        new(ModelNames.CreatePropertyModelName(Name, property.Name), Slot) { IsGuarded = true };

    /// <summary>The members that a key passes through, starting with the model. There are none if it is not the model's key.</summary>
    /// <param name="model">The model.</param>
    /// <param name="prefix">The model's own key.</param>
    /// <param name="key">A key from a request or from ModelState.</param>
    /// <param name="spelling">Gets the key, with a star for each index and for anything else that the app did not name.</param>
    public static List<MemberPath> Along(Slot model, string prefix, string key, StringBuilder? spelling = null)
    {
        var cursor = new KeyCursor(new Pair(new PairSource(Origin.Query, CultureInfo.InvariantCulture), key, ""));
        if (!cursor.TrySkip(Segment.Split(prefix)))
        {
            return [];
        }

        spelling?.Append(MaskedPrefix(model, prefix, sent: key[..cursor.Offset]));
        List<MemberPath> members = [new("", model)];
        var plan = model.Plan;
        for (var depth = 0; !cursor.IsLeaf && depth < Settings.DeepestAllowed; depth++)
        {
            var start = cursor.Offset;
            if (plan.IsObject && SkipMember(plan, ref cursor) is { } member)
            {
                spelling?.Append(key, start, cursor.Offset - start);
                members.Add(members[^1].Child(member));
                plan = member.Plan;
                continue;
            }

            if (FindGuarded(plan, cursor) is { } guarded)
            {
                spelling?.Append(key, start, cursor.After(cursor.Next).Offset - start);
                members.Add(
                    guarded.Member is { } argument ? members[^1].Child(argument.Slot) : members[^1].Guarded(guarded.Metadata)
                );
                return members;
            }

            // A model without a prefix shares the request with everything else.
            if (start == 0 && !plan.IsCollection && !plan.IsUntyped)
            {
                return [];
            }

            spelling?.Append(Masked(cursor.Next, isFirst: start == 0));
            cursor = cursor.After(cursor.Next);
            plan = plan.Element?.Plan ?? plan;
        }

        return members;
    }

    private static DeclaredMember? FindGuarded(Plan plan, KeyCursor cursor) =>
        plan.Layout?.Declared.FirstOrDefault(member =>
            member.IsGuarded && cursor.Next.Is(member.Metadata.BinderModelName ?? member.Metadata.Name)
        );

    private static Slot? SkipMember(Plan plan, ref KeyCursor cursor)
    {
        foreach (var member in plan.Children)
        {
            if (member.Name is { } name && cursor.TrySkipAny(name.Paths))
            {
                return member;
            }
        }

        return null;
    }

    /// <summary>
    /// A prefix may come from the request: one that an action gives TryUpdateModelAsync, or that of a member of <c>users[ann]</c> which one
    /// of the app's binders has left to ours.
    /// </summary>
    private static string MaskedPrefix(Slot model, string prefix, string sent)
    {
        if (prefix.Length == 0 || model.Name?.Matches(prefix) == true)
        {
            return sent;
        }

        return model.Name is { } name ? $"*.{name.Written}" : "*";
    }

    private static string Masked(in Segment segment, bool isFirst) =>
        segment.Kind switch
        {
            SegmentKind.Append => "[]",
            SegmentKind.Bracketed => "[*]",
            SegmentKind.Dotted when !isFirst => ".*",
            _ => "*",
        };
}
