using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Reads from a model what a client would have to send to get it.</summary>
internal sealed class ModelReader(PlanCatalog catalog)
{
    /// <summary>Whether a member can be sent in a query at all.</summary>
    public static bool IsInQuery(Slot slot) =>
        (slot.Source is null || slot.Source == BindingSource.Query || slot.Source == BindingSource.Custom)
        && !slot.Plan.TakesFiles
        && slot.Plan is not FilePlan;

    public Written Read(object model) => Read(null, ListedBy(model) ?? PlanOf(model), model, null, 0);

    public Written Read(Slot slot, object? value) => Read(slot, slot.Plan, value, null, 1);

    /// <summary>The members that come from the route, for a link.</summary>
    public IEnumerable<(string Name, string? Text)> RouteValues(object model)
    {
        var members = (catalog.PlanFor(model.GetType(), null) as ObjectPlan)?.Layout.Members ?? [];
        foreach (var member in members.Where(member => member.Slot.Source == BindingSource.Path && member.Getter is not null))
        {
            var value = AsValue(member.Slot, member.Getter!(model)).Checked(member.Name.Declared);
            yield return (
                member.Name.Declared,
                value.Children is { } items
                    ? string.Join(',', items.Select(item => item.Value.Checked(member.Name.Declared).Text))
                    : value.Text
            );
        }
    }

    /// <summary>A base type that lists the model's type. An action is likely to take that, and will need the discriminator.</summary>
    private DerivedPlan? ListedBy(object model) =>
        LayoutBuilder
            .Lineage(model.GetType())
            .Concat(model.GetType().GetInterfaces())
            .Where(type => type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false))
            .Select(type => catalog.PlanFor(type, null) as DerivedPlan)
            .FirstOrDefault(plan => plan?.VariantOf(model) is not null);

    /// <summary>For a route or a dictionary's key, where there is only room for one text.</summary>
    private Written AsValue(Slot slot, object? value) =>
        (value is null ? null : Unwrapped(slot.Plan, value, 1)) ?? Read(slot, value);

    /// <summary>A wrapper as its member alone, unless that would be read as speaking of the wrapper.</summary>
    private Written? Unwrapped(Plan plan, object value, int depth) =>
        plan.Simplify(value) is (ScalarPlan inner, var same)
        && Read(null, inner, same, null, depth) is { Text: { } text } written
        && !Words.MeanNothing(text)
        && text is not ['{' or '[', ..]
            ? written
            : null;

    private Written ReadUntyped(Slot? slot, UntypedPlan plan, object value, int depth)
    {
        if (value.GetType() == typeof(object))
        {
            return Written.Unwritable(plan, "it has no value");
        }

        if (!plan.IsJson)
        {
            return Read(slot, PlanOf(value), value, null, depth) with { IsUntyped = true };
        }

        var json = JsonSerializer.SerializeToNode(value, Written.JsonOptions);
        var text = json is JsonValue only && only.TryGetValue(out string? plain) ? plain : null;
        return text is not null && (string.IsNullOrWhiteSpace(text) || JsonText.MayBeArray(text) || JsonText.MayBeObject(text))
            ? Written.Unwritable(plan, "its text would not be read back as text")
            : new(plan, text ?? json?.ToJsonString(Written.JsonOptions)) { Json = json };
    }

    public Plan PlanOf(object value, Type? type = null) =>
        catalog.PlanFor(type ?? value.GetType(), null)
        ?? throw new NotSupportedException($"The collection '{value.GetType()}' cannot be bound, and so cannot be written.");

    /// <param name="slot">Where the value is, if that is known.</param>
    /// <param name="plan">How it is sent.</param>
    /// <param name="value">The value.</param>
    /// <param name="before">What the slot holds before binding. An object there is updated in place, so it supplies the defaults.</param>
    /// <param name="depth">How deep the slot lies.</param>
    public Written Read(Slot? slot, Plan plan, object? value, object? before, int depth)
    {
        if (depth > catalog.Settings.MaxDepth)
        {
            throw new NotSupportedException(
                $"The model contains itself, or is nested more than {catalog.Settings.MaxDepth} levels deep."
            );
        }

        if (plan.IsNull(value))
        {
            return ReadNull(slot, plan, before);
        }

        Written Inner(Slot inner, object? element) => Read(inner, inner.Plan, element, null, depth + 1);
        Written Composite(IEnumerable<(string, Written)> children) =>
            children.ToArray() is var all && all.Length <= catalog.Settings.MaxCollectionSize
                ? new(plan, null, all)
                : Written.Unwritable(plan, "it has too many elements");

        return (plan, value) switch
        {
            (_, PageRequest page) => ReadPage(slot is null ? page.Rules : PagingRules.Of(slot.Declaration), page, depth),

            // What the app's own binder reads is not known. The type's usual spelling is the best guess.
            (ForeignPlan, _) => Read(
                slot,
                PlanOf(value, plan.Type) is ObjectPlan ? PlanOf(value) : PlanOf(value, plan.Type),
                value,
                null,
                depth
            ),
            (UntypedPlan untyped, _) => ReadUntyped(slot, untyped, value, depth),

            (ObjectPlan { StandsForValue: true }, _) when depth > 0 && Unwrapped(plan, value, depth) is { } plain => plain,
            (ScalarPlan scalar, _) => ScalarText.Of(value, scalar.Parser, slot) is { } text
                ? new(plan, text)
                : Written.Unwritable(plan, "no text is read back as its value"),
            // To a required list a blank is an element.
            (ListPlan list, _) when slot is { RequiresValue: true } && !list.Shape.Entries(value).Any() => new(plan, "[]")
            {
                Json = new JsonArray(),
            },
            (ListPlan list, _) => Composite(list.Shape.Entries(value).Select(entry => ("", Inner(list.Element, entry.Value)))),
            (DictionaryPlan { Name: { } keys } map, _) => Composite(
                map.Shape.Entries(value)
                    .Select(entry =>
                        (entry.Key as string ?? AsValue(keys, entry.Key).Text) is { } name
                            ? (name, Inner(map.Value, entry.Value))
                            : ("_", Written.Unwritable(plan, "no text is read back as its key"))
                    )
            ),
            (ObjectPlan model, _) => new ObjectReader(this, value, before, depth).Read(model),
            _ => Written.Unwritable(plan, $"'{plan.Type}' cannot be written to a query"),
        };
    }

    private static Written ReadNull(Slot? slot, Plan plan, object? before) =>
        slot switch
        {
            // A collection that is declared non-nullable binds as empty at least, and that is what its null is taken for.
            { IsMarkedNonNull: true, Plan: CollectionPlan } => new(plan, null, []),
            { IsMarkedNonNull: true } when plan is ObjectPlan || slot.Defaults.ForEmptyValue() is not null => Written.Unwritable(
                plan,
                "it is null, but is declared non-nullable"
            ),
            not null
                when Guards.ForbidClearing(
                    slot,
                    new Scope { Existing = before is null ? null : new(before, Holder.Initialiser, Access.Replaceable) }
                ) => Written.Unwritable(plan, "its default has a guarded member, and so cannot be cleared"),
            _ => new(plan),
        };

    private Written ReadPage(PagingRules? rules, PageRequest page, int depth) =>
        (rules ?? PagingRules.Unlimited).Allows(page)
            ? Read(null, catalog.PlanFor(typeof(PageFields), null)!, PageFields.Of(page, rules), null, depth)
            : Written.Unwritable(
                catalog.PlanFor(typeof(PageFields), null)!,
                "its page, size or sort is not one that would be accepted"
            );
}
