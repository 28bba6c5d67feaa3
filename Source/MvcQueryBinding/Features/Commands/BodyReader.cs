using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Commands;

/// <summary>
/// Binds one request's JSON body by the serializer's contract. Each value takes one of two ways. <see cref="ValueReadings"/> gives it
/// to the serializer if that has its own way to read it. Otherwise it goes to the slot's binder, and a <see cref="BodyObject"/> first
/// turns <c>{"first_name":"Kit"}</c> into the pair <c>FirstName=Kit</c>, so that guards, limits and the query apply as usual.
/// </summary>
internal sealed class BodyReader
{
    private static readonly ConditionalWeakTable<Slot, Slot> OwnSlots = [];

    private readonly PairSource _source = new(Origin.Json, CultureInfo.InvariantCulture) { KeepsOrder = true, Overrides = true };
    private readonly Dictionary<ModelKey, BodyContract> _openObjects = [];
    private readonly JsonPair _root;
    private readonly CommandRoute _route;
    private readonly ValueReadings _readings;

    public BodyReader(JsonElement json, CommandRoute route, BindingServices services, HttpContext http)
    {
        _root = JsonPair.ForValue(new Pair(_source, key: "", value: ""), json);
        _route = route;
        _readings = new ValueReadings(services.Catalog);
        Provider = new PairValueProvider(null, _source);
        if (services.Sources.TracksKeys)
        {
            services.Sources.Track(_source, http);
        }
    }

    public PairValueProvider Provider { get; }

    public Bound<T> BindModel<T>(BindingOperation operation, Slot slot, in Location location, TypeBinder<T> inner)
    {
        if (FindOwnBinder<T>(operation, slot) is { } own)
        {
            return own.Bind(operation, location);
        }

        var route = location.Node.Where(static cursor => cursor.Pair.Source.Origin == Origin.Route);
        var query = location.Node.Where(static cursor => cursor.Pair.Source.Origin != Origin.Route);
        var isReadWhole = _readings.Choose(slot, _root) == Reading.SerializerOnly;
        if (
            isReadWhole
            && WholeValue.Read<T>(
                operation,
                slot,
                location with
                {
                    Node = default,
                },
                _route.PutInto(_root, slot),
                Reading.SerializerOnly,
                _route
            )
                is { } whole
        )
        {
            _root.IsUsed = true;
            return whole.Value is { } made && slot.Plan.IsObject
                ? Update(operation, location, route.Concat(ForLackingMembers(query, operation, slot, made)), made, inner)
                : whole;
        }

        if (!slot.Plan.IsObject)
        {
            return inner.Bind(
                operation,
                location with
                {
                    Node = route.Concat(JsonPair.Open(_root, _root.Element)).Concat(query),
                }
            );
        }

        var model = new BodyObject(operation, slot, location, _root, _route);
        return BindObjectAsync(operation, location with { Node = route.Concat(model.Pairs).Concat(query) }, model, inner);
    }

    public Bound<T> BindValue<T>(BindingOperation operation, Slot slot, in Location location, TypeBinder<T> inner)
    {
        var position = FindValue(location.Node);
        if (position < 0)
        {
            return inner.Bind(operation, location);
        }

        var pair = (JsonPair)location.Node[position].Pair;
        var reading = _readings.Choose(slot, pair);
        if (slot.Plan is ForeignPlan foreign && (pair.Kind == PairKind.JsonContainer || reading != Reading.Binder))
        {
            return BindForeignAsync(operation, slot, location, pair, new ForeignBinder<T>(slot, foreign), inner);
        }

        if (reading != Reading.Binder && WholeValue.Read<T>(operation, slot, location, pair, reading) is { } whole)
        {
            return whole.Value is { } value && slot.Plan.IsObject && MemberBinders.HasMemberWithOwnSource(slot.Plan)
                ? Update(operation, location, EmptyObjectAt(pair), value, inner)
                : whole;
        }

        var isPopulated = BodyLayout.MemberOf(slot, operation.Settings) is { IsPopulated: true };
        if (
            slot.Plan.Shape is { } shape
            && isPopulated
            && slot.Declaration.Parameter is null
            && shape.CanRefill(location.Existing?.Value)
        )
        {
            return PopulateAsync(operation, slot.Plan, location, inner);
        }

        var hasMembers = slot.Plan is { IsObject: true } and ({ Wrapper: null } or { Parser: not null });
        if (!hasMembers || pair.Element.ValueKind != JsonValueKind.Object)
        {
            return inner.Bind(operation, location);
        }

        // An empty object stays in the value's place, so that the object is made even if none of its members is bound.
        var sent = new BodyObject(operation, slot, location, pair, route: null);

        var node = location
            .Node.Slice(0, position)
            .Concat(EmptyObjectAt(pair))
            .Concat(sent.Pairs)
            .Concat(location.Node.Slice(position + 1, location.Node.Count - position - 1));
        var isReplaced =
            !isPopulated && location.Existing is { Access: not Access.Fixed } && !Guards.ForbidClearing(slot, location);
        return BindObjectAsync(
            operation,
            location with
            {
                Node = node,
                Existing = isReplaced ? null : location.Existing,
            },
            sent,
            inner
        );
    }

    public void OnConstructed(ModelKey key, object instance) =>
        _openObjects.GetValueOrDefault(key)?.OnDeserializing?.Invoke(instance);

    private static KeyNode EmptyObjectAt(Pair pair) => new([new KeyCursor(JsonPair.ForValue(pair, JsonText.EmptyObject))]);

    /// <summary>Gives what the serializer has made the values of <paramref name="pairs"/>, and those of its members' own sources.</summary>
    private static Bound<T> Update<T>(
        BindingOperation operation,
        in Location location,
        KeyNode pairs,
        object made,
        TypeBinder<T> inner
    ) =>
        inner.Bind(
            operation,
            location with
            {
                Node = pairs,
                Existing = new ExistingValue(made, ModelOwner.ManualCall, Access.Replaceable),
            }
        );

    /// <summary>A model binder that the app has for an object or a collection knows nothing of the JSON names, and [FromBody] does not ask it.</summary>
    private static TypeBinder<T>? FindOwnBinder<T>(BindingOperation operation, Slot slot)
    {
        var plan = operation.Services.Catalog.OwnPlanOf(slot);
        if (plan == slot.Plan || !(plan.IsObject || plan.IsCollection) || plan.CreationProblem is not null)
        {
            return null;
        }

        var own = OwnSlots.GetValue(slot, _ => new Slot(slot.Declaration, plan, operation.Settings, slot.Type)
        {
            IsElement = slot.IsElement,
            IsMember = slot.IsMember,
        });
        return operation.Services.ComposerFor(BinderFeatures.Intercepted | BinderFeatures.Precedence).Compose<T>(own);
    }

    /// <summary>The serializer keeps the elements that an initialiser has left, and adds to them.</summary>
    private static async ValueTask<Bound<T>> PopulateAsync<T>(
        BindingOperation operation,
        Plan plan,
        Location location,
        TypeBinder<T> inner
    )
    {
        var shape = plan.Shape!;
        var before = ((IEnumerable)location.Existing!.Value)
            .Cast<object>()
            .Zip(shape.Entries(location.Existing.Value), (element, entry) => (Element: element, entry.Key))
            .ToArray();
        var bound = await inner.Bind(operation, location);
        if (before.Length > 0 && bound.Value is { } collection && shape.CanRefill(collection))
        {
            var sentKeys = plan.IsDictionary ? shape.Entries(collection).Select(entry => entry.Key).ToHashSet() : [];
            try
            {
                shape.Prepend(collection, before.Where(entry => !sentKeys.Contains(entry.Key)).Select(entry => entry.Element));
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                return operation.RejectThrown(location.Key, exception);
            }
        }

        return bound;
    }

    /// <summary>The query's pairs for the members that the body does not name, and that the serializer has left as they were.</summary>
    private KeyNode ForLackingMembers(KeyNode query, BindingOperation operation, Slot slot, object model)
    {
        var names = BodyLayout.Of(slot.Plan, operation.Settings);
        var sent = _root.Element.EnumerateObject().Select(member => names.Find(member.Name)?.Slot).ToHashSet();
        var sample = slot.Plan.Layout!.Sample();
        var given = slot
            .Plan.Layout.Members.Where(member =>
                sent.Contains(member.Slot)
                || _route.Names(member.Slot.Name!)
                || !ObjectCopies.HaveSameState(member.PeekIn(model), member.PeekIn(sample) ?? member.Slot.Defaults.Zero)
            )
            .ToArray();
        return query.Where(cursor => !given.Any(member => cursor.TrySkipAny(member.Slot.Name!.Paths)));
    }

    /// <summary>
    /// A binder of the app's keeps its member if the member names it, or if it has the value from elsewhere, as it may have a tenant. The
    /// body must not replace such a value. Any other binder is there to read a query, and knows nothing of the JSON contract.
    /// </summary>
    private async ValueTask<Bound<T>> BindForeignAsync<T>(
        BindingOperation operation,
        Slot slot,
        Location location,
        JsonPair pair,
        ForeignBinder<T> binder,
        TypeBinder<T> inner
    )
    {
        if (slot.Declaration.Find<ModelBinderAttribute>() is { BinderType: not null })
        {
            return await inner.Bind(operation, location);
        }

        if (await binder.BindWithoutPairsAsync(operation, location) is { } supplied)
        {
            location.Node.MarkUsed();
            return supplied;
        }

        if (pair.Kind == PairKind.JsonContainer && FindOwnBinder<T>(operation, slot) is { } own)
        {
            return await own.Bind(operation, location);
        }

        var reading = _readings.Choose(slot, pair);
        return (reading == Reading.Binder ? null : WholeValue.Read<T>(operation, slot, location, pair, reading))
            ?? await inner.Bind(operation, location);
    }

    private async ValueTask<Bound<T>> BindObjectAsync<T>(
        BindingOperation operation,
        Location location,
        BodyObject sent,
        TypeBinder<T> inner
    )
    {
        var errorsBefore = operation.State.ErrorCount;
        sent.CheckNames();
        _openObjects[location.Key] = sent.Contract;
        var bound = await inner.Bind(operation, location);
        _openObjects.Remove(location.Key);

        // A struct is changed inside its box.
        if ((object?)bound.Value is not { } instance || !bound.IsSet)
        {
            return bound;
        }

        sent.Complete(instance, hasErrors: operation.State.ErrorCount > errorsBefore);
        return new Bound<T>((T)instance);
    }

    /// <summary>Where the body's value for this very slot is among the pairs, or -1. A value from the route wins over it.</summary>
    private int FindValue(KeyNode node)
    {
        for (var i = 0; i < node.Count; i++)
        {
            if (node[i].IsLeaf)
            {
                return node[i].Pair is JsonPair pair && pair.Source == _source ? i : -1;
            }
        }

        return -1;
    }
}
