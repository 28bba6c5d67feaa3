using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Makes a slot's binder: the one for its kind of type, inside one for each optional concern that applies.
/// <see cref="RootBinder"/> asks for the model's binder, and each binder asks for those of its members or elements.
/// </summary>
internal sealed class BinderComposer(BindingServices services, BinderFeatures features)
{
    private readonly ConditionalWeakTable<object, object> _cache = [];

    public BindingServices Services => services;

    public BinderFeatures Features => features;

    public TypeBinder Compose(Slot slot) => GetOrCreate(slot, () => TypedComposer.For(slot.Type).Compose(this, slot));

    public TypeBinder<T> Compose<T>(Slot slot) => (TypeBinder<T>)Compose(slot);

    /// <summary>Makes the binder for the slot's kind of type, without any optional concern.</summary>
    public TypeBinder<T> Create<T>(Slot slot) =>
        services.Kinds.Select(kind => kind.CreateBinder<T>(slot, this)).First(binder => binder is not null)!;

    /// <summary>Makes something once for a slot or a plan, and keeps it for as long as that lives.</summary>
    public TValue GetOrCreate<TValue>(object key, Func<TValue> create)
        where TValue : class => (TValue)_cache.GetValue(key, _ => create());

    private static bool HasOwnSource(Slot slot) => slot is { IsMember: true, Source.IsGreedy: false };

    /// <summary>Wraps the binder from the inside out, so the last concern here is the first to see a request.</summary>
    private TypeBinder<T> Decorate<T>(Slot slot)
    {
        var binder = slot.Source is KeylessSource source
            ? new KeylessSourceBinder<T>(slot, source, Create<T>(slot))
            : ComposeForKeys<T>(slot);
        if (features.HasFlag(BinderFeatures.Fields))
        {
            binder = new FieldRulesBinder<T>(slot, binder);
        }

        return features.HasFlag(BinderFeatures.Intercepted) ? new InterceptedBinder<T>(slot, binder) : binder;
    }

    private TypeBinder<T> ComposeForKeys<T>(Slot slot)
    {
        var binder = Create<T>(slot);

        if (services.Settings.FieldMarkers)
        {
            binder = new FieldMarkerBinder<T>(slot, binder);
        }

        if (features.HasFlag(BinderFeatures.Precedence))
        {
            binder = new PrecedenceBinder<T>(slot.Plan, binder);
        }

        if (slot.Name is { Aliases.Length: > 0 } name)
        {
            binder = new AliasBinder<T>(name, binder);
        }

        if (slot.Plan is { TakesFiles: true, IsForeign: false })
        {
            var stock = services.Catalog.ForeignSlotFor(slot.Declaration, services.StockFileBinder);
            binder = new FormOnlyBinder<T>(binder, Create<T>(stock));
        }

        if (HasOwnSource(slot))
        {
            binder = new OwnSourceBinder<T>(slot, binder);
        }

        return binder;
    }

    /// <summary>Turns a slot's <see cref="Type"/> into the type argument that <see cref="Decorate{T}"/> needs.</summary>
    private abstract class TypedComposer
    {
        public static TypedComposer For(Type type) =>
            (TypedComposer)Activator.CreateInstance(typeof(TypedComposer<>).MakeGenericType(type))!;

        public abstract TypeBinder Compose(BinderComposer composer, Slot slot);
    }

    private sealed class TypedComposer<T> : TypedComposer
    {
        public override TypeBinder Compose(BinderComposer composer, Slot slot)
        {
            // A member with its own source may draw on several providers, even if its owner draws on one.
            if (HasOwnSource(slot))
            {
                composer = composer.Services.ComposerFor(composer.Features | BinderFeatures.Precedence);
            }

            return composer.Decorate<T>(slot);
        }
    }
}
