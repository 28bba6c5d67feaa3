using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Works out what a client would have to send to get a value. It deals with what all kinds of type share, such as null and
/// cycles, and leaves the rest to <see cref="Plan.Write"/>. The query writer, links and OpenAPI's defaults call it.
/// </summary>
/// <param name="catalog">Describes the model's types.</param>
/// <param name="isForStock">Whether stock MVC will read it, which knows nothing of the configured naming.</param>
internal sealed class ModelWriter(PlanCatalog catalog, bool isForStock = false)
{
    public Settings Settings => catalog.Settings;

    /// <summary>Whether a member can be sent in a query at all.</summary>
    public static bool IsInQuery(Slot slot, BindingSource? source)
    {
        var isFromQuery = source is null || source == BindingSource.Query || source == BindingSource.Custom;
        return isFromQuery && slot.Plan is { TakesFiles: false, IsFile: false };
    }

    public static bool IsAnonymous(Type type) =>
        type.Name.Contains("AnonymousType", StringComparison.Ordinal) && type.IsDefined(typeof(CompilerGeneratedAttribute));

    /// <summary>The name to write a member under.</summary>
    public string NameOf(SlotName name)
    {
        var needsDeclaredName = isForStock && name.InErrors != name.Declared;
        return needsDeclaredName ? name.Declared : name.Written;
    }

    public Plan PlanOf(object value, Type? type = null, PlanHints? hints = null) =>
        catalog.PlanFor(type ?? value.GetType(), hints)
        ?? throw new NotSupportedException($"The collection '{value.GetType()}' cannot be bound, and so cannot be written.");

    /// <summary>A base type that lists the model's type. An action is likely to take that, and will need the discriminator.</summary>
    public Plan? BaseThatLists(object model) =>
        DataTypes
            .Lineage(model.GetType())
            .Concat(model.GetType().GetInterfaces())
            .Where(type => type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false))
            .Select(type => catalog.PlanFor(type, hints: null))
            .FirstOrDefault(plan => plan?.VariantOf(model) is not null);

    /// <summary>Writes a whole model that nothing but its type declares.</summary>
    public Written WriteModel(object model) => Write(BaseThatLists(model) ?? PlanOf(model), model, new(Slot: null, Depth: 0));

    /// <summary>Writes a member, an element or a parameter.</summary>
    public Written Write(Slot slot, object? value, int depth = 1) => Write(slot.Plan, value, new(slot, depth));

    public Written Write(Plan plan, object? value, WriteSite site)
    {
        CheckDepth(site.Depth);
        if (plan.IsNull(value))
        {
            return WriteNull(plan, site);
        }

        // Stock MVC reads the blank that stands for an empty list as one element.
        if (isForStock && site.Slot is not null && plan is { IsList: true, Shape: { } shape } && !shape.Entries(value).Any())
        {
            return Written.LeftOut(plan);
        }

        if (value is IWrittenAsOther model)
        {
            var sent = model.AsSent(site.Slot, catalog);
            return Write(sent.Plan, sent.Model, new(Slot: null, site.Depth));
        }

        return plan.Write(this, value, site);
    }

    /// <summary>Writes for a route or a dictionary's key, where there is only room for one text.</summary>
    public Written WriteAsValue(Plan plan, object? value)
    {
        if (value is not null && WriteUnwrapped(plan, value) is { } unwrapped)
        {
            return unwrapped;
        }

        return Write(plan, value, new(Slot: null, Depth: 1));
    }

    /// <summary>Writes a wrapper as its member alone. Null if the value is no wrapper, or would not be read back from that text.</summary>
    public Written? WriteUnwrapped(Plan plan, object value)
    {
        if (IsAnonymous(plan.Type))
        {
            return null;
        }

        if (plan.Simplify(value) is not { Plan.IsScalar: true } inner)
        {
            return null;
        }

        // The binder would take JSON, or a null or blank text, for the wrapper itself and not for its member.
        var written = Write(inner.Plan, inner.Value, new(Slot: null, Depth: 1));
        var isReadAsWrapper = written.Text is null or ['{' or '[', ..] || NullLiterals.IsNullOrBlank(written.Text);
        return isReadAsWrapper ? null : written;
    }

    public void CheckDepth(int depth)
    {
        // Wrappers and defaults add levels that the key did not have, so a model that was bound may be deeper than the limit.
        var limit = Settings.MaxDepth;
        if (depth > (limit * 2) + Settings.MvcDefaultDepth)
        {
            throw new NotSupportedException($"The model contains itself, or is nested far more than {limit} levels deep.");
        }
    }

    private static Written WriteNull(Plan plan, WriteSite site)
    {
        if (site.Slot is not { } slot)
        {
            return new(plan);
        }

        // A collection that is declared non-nullable binds as empty at least, and that is what its null is taken for.
        if (slot is { IsMarkedNonNull: true, Plan.IsCollection: true })
        {
            return new(plan, Text: null, Children: []);
        }

        var isRefused = (slot.IsMarkedNonNull && plan.IsObject) || slot.HoldsGuardedMember(site.Before);
        return isRefused ? Written.LeftOut(plan) : new(plan);
    }
}
