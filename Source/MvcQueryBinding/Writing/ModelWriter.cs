using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Reads from a model what a client would have to send to get it.</summary>
/// <param name="catalog">Describes the model's types.</param>
/// <param name="usesDeclaredNames">Whether stock MVC will read it, which knows nothing of the configured naming.</param>
internal sealed class ModelWriter(PlanCatalog catalog, bool usesDeclaredNames = false)
{
    /// <summary>Whether a member can be sent in a query at all.</summary>
    public static bool IsInQuery(Slot slot, BindingSource? source) =>
        (source is null || source == BindingSource.Query || source == BindingSource.Custom)
        && slot.Plan is { TakesFiles: false } and not FilePlan;

    public static bool IsAnonymous(Type type) =>
        type.Name.Contains("AnonymousType", StringComparison.Ordinal) && type.IsDefined(typeof(CompilerGeneratedAttribute));

    public string NameOf(SlotName name) => usesDeclaredNames && name.InErrors != name.Declared ? name.Declared : name.Written;

    /// <summary>A whole model that nothing but its type declares.</summary>
    public Written ReadModel(object model) => Read(null, ListedBy(model) ?? PlanOf(model), model, null, 0);

    /// <summary>A member or a parameter.</summary>
    public Written Read(Slot slot, object? value) => Read(slot, slot.Plan, value, null, 1);

    /// <summary>For a route or a dictionary's key, where there is only room for one text.</summary>
    public Written ReadAsValue(Slot? slot, Plan plan, object? value) =>
        (value is null ? null : Unwrapped(plan, value, 1)) ?? Read(slot, plan, value, null, 1);

    public Plan PlanOf(object value, Type? type = null, PlanHints? hints = null) =>
        catalog.PlanFor(type ?? value.GetType(), hints)
        ?? throw new NotSupportedException($"The collection '{value.GetType()}' cannot be bound, and so cannot be written.");

    /// <param name="slot">Where the value is, if that is known.</param>
    /// <param name="plan">How it is sent.</param>
    /// <param name="value">The value.</param>
    /// <param name="before">What the slot holds before binding. An object there is updated in place, so it supplies the defaults.</param>
    /// <param name="depth">How deep the slot lies.</param>
    public Written Read(Slot? slot, Plan plan, object? value, object? before, int depth)
    {
        CheckDepth(depth);
        if (plan.IsNull(value))
        {
            return ReadNull(slot, plan, before);
        }

        if (value is PageRequest page)
        {
            return ReadPage(slot is null ? page.Rules : PagingRules.Of(slot.Declaration), page, depth);
        }

        return plan switch
        {
            ForeignPlan => ReadForeign(slot, plan, value, depth),
            UntypedPlan untyped => ReadUntyped(slot, untyped, value, depth),
            ScalarPlan scalar => ReadScalar(slot, scalar, value),
            ListPlan list => ReadList(slot, list, value, depth),
            DictionaryPlan { Name: { } keys } map => ReadDictionary(map, keys, value, depth),
            ObjectPlan model => ReadObject(model, value, before, depth),
            _ => Written.Unwritable(plan, $"'{plan.Type}' cannot be written to a query"),
        };
    }

    public void CheckDepth(int depth)
    {
        // Wrappers and defaults add levels that the key did not have, so a model that was bound may be deeper than the limit.
        var limit = catalog.Settings.MaxDepth;
        if (depth > (limit * 2) + Settings.MvcDefaultDepth)
        {
            throw new NotSupportedException($"The model contains itself, or is nested far more than {limit} levels deep.");
        }
    }

    private static Written ReadNull(Slot? slot, Plan plan, object? before)
    {
        if (slot is null)
        {
            return new(plan);
        }

        // A collection that is declared non-nullable binds as empty at least, and that is what its null is taken for.
        if (slot is { IsMarkedNonNull: true, Plan: CollectionPlan })
        {
            return new(plan, null, []);
        }

        var held = new Scope { Existing = before is null ? null : new(before, ModelOwner.Initialiser, Access.Replaceable) };
        var isRefused = (slot.IsMarkedNonNull && plan is ObjectPlan) || Guards.ForbidClearing(slot, held);
        return isRefused ? Written.LeftOut(plan) : new(plan);
    }

    private static Written ReadScalar(Slot? slot, ScalarPlan plan, object value)
    {
        if (ScalarText.Of(value, plan.Parser) is { } text)
        {
            return new(plan, text);
        }

        // A struct that was never set has no text, and stays so if nothing is sent.
        return slot?.Defaults.IsZero(value) == true
            ? Written.LeftOut(plan)
            : Written.Unwritable(plan, "no text is read back as its value");
    }

    /// <summary>A base type that lists the model's type. An action is likely to take that, and will need the discriminator.</summary>
    public DerivedPlan? ListedBy(object model) =>
        LayoutBuilder
            .Lineage(model.GetType())
            .Concat(model.GetType().GetInterfaces())
            .Where(type => type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false))
            .Select(type => catalog.PlanFor(type, null) as DerivedPlan)
            .FirstOrDefault(plan => plan?.VariantOf(model) is not null);

    /// <summary>A wrapper as its member alone, unless that would be read as speaking of the wrapper.</summary>
    private Written? Unwrapped(Plan plan, object value, int depth)
    {
        if (IsAnonymous(plan.Type) || plan.Simplify(value) is not (ScalarPlan inner, var same))
        {
            return null;
        }

        var written = Read(null, inner, same, null, depth);
        return written.Text is null or ['{' or '[', ..] || NullLiterals.IsNullOrBlank(written.Text) ? null : written;
    }

    /// <summary>What the app's own binder reads is not known. The type's usual spelling is the best guess.</summary>
    private Written ReadForeign(Slot? slot, Plan plan, object value, int depth)
    {
        var declared = PlanOf(value, plan.Type);
        return Read(slot, declared is ObjectPlan ? PlanOf(value) : declared, value, null, depth);
    }

    private Written ReadUntyped(Slot? slot, UntypedPlan plan, object value, int depth)
    {
        if (value.GetType() == typeof(object))
        {
            return Written.LeftOut(plan);
        }

        if (!plan.IsJson)
        {
            return Read(slot, PlanOf(value), value, null, depth) with { IsUntyped = true };
        }

        var json = JsonSerializer.SerializeToNode(value, Written.JsonOptions);
        var text =
            json is JsonValue only && only.TryGetValue(out string? plain) ? plain : json?.ToJsonString(Written.JsonOptions);
        return new(plan, text) { Json = json };
    }

    private Written ReadList(Slot? slot, ListPlan plan, object list, int depth)
    {
        var elements = plan.Shape.Entries(list).Select(entry => ("", ReadElement(plan.Element, entry.Value, depth))).ToArray();

        // To a required list a blank is an element.
        if (elements.Length == 0 && slot is { RequiresValue: true })
        {
            return new(plan, "[]") { Json = new JsonArray() };
        }

        return new(plan, null, elements);
    }

    private Written ReadDictionary(DictionaryPlan plan, Slot keys, object dictionary, int depth)
    {
        var entries = new List<(string, Written)>();
        foreach (var (key, value) in plan.Shape.Entries(dictionary))
        {
            if ((key as string ?? ReadAsValue(keys, keys.Plan, key).Text) is not { } name)
            {
                return Written.Unwritable(plan, "no text is read back as one of its keys");
            }

            entries.Add((name, ReadElement(plan.Value, value, depth)));
        }

        return new(plan, null, entries);
    }

    private Written ReadElement(Slot element, object? value, int depth) => Read(element, element.Plan, value, null, depth + 1);

    private Written ReadObject(ObjectPlan plan, object model, object? before, int depth)
    {
        var asValue = depth > 0 && plan.StandsForValue ? Unwrapped(plan, model, depth) : null;
        return asValue ?? new ObjectWriter(this, model, before, depth).Read(plan);
    }

    private Written ReadPage(PagingRules? rules, PageRequest page, int depth)
    {
        var fields = PageFields.Of((rules ?? PagingRules.Unlimited).Nearest(page), rules);
        return Read(null, PlanOf(fields), fields, null, depth);
    }
}
