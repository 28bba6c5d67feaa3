using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>The concerns that only some calls have. Each combination has its own binders, so the others do not pay for them.</summary>
[Flags]
internal enum BinderFeatures
{
    None = 0,

    /// <summary>More than one value provider has something for the model.</summary>
    Precedence = 1,

    /// <summary>A call by hand has lists of fields.</summary>
    Fields = 2,

    All = Precedence | Fields,
}

/// <summary>Makes a slot's binder: the one for its kind of type, inside one for each optional concern that applies.</summary>
internal sealed class BinderComposer(BindingServices services, BinderFeatures features)
{
    private readonly ConditionalWeakTable<object, object> _made = [];

    public BindingServices Services => services;

    public BinderFeatures Features => features;

    public TypeBinder Compose(Slot slot) =>
        Once(slot, () => ((Typed)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(slot.Type))!).Compose(this, slot));

    public TypeBinder<T> Compose<T>(Slot slot) => (TypeBinder<T>)Compose(slot);

    /// <summary>The binder for the slot's kind alone.</summary>
    public TypeBinder<T> Create<T>(Slot slot) =>
        services.Kinds.Select(kind => kind.CreateBinder<T>(slot, this)).First(binder => binder is not null)!;

    /// <summary>Makes something once for a slot or a plan, and keeps it for as long as that lives.</summary>
    public TMade Once<TMade>(object key, Func<TMade> make)
        where TMade : class => (TMade)_made.GetValue(key, _ => make());

    private static bool HasOwnSource(Slot slot) => slot is { IsMember: true, Source.IsGreedy: false };

    private TypeBinder<T> Decorate<T>(Slot slot)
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

        return features.HasFlag(BinderFeatures.Fields) ? new FieldRulesBinder<T>(slot, binder) : binder;
    }

    private abstract class Typed
    {
        public abstract TypeBinder Compose(BinderComposer composer, Slot slot);
    }

    private sealed class Typed<T> : Typed
    {
        // What is inside a member with its own source may draw on several providers, whatever its owner does.
        public override TypeBinder Compose(BinderComposer composer, Slot slot) =>
            (
                HasOwnSource(slot) ? composer.Services.ComposerFor(composer.Features | BinderFeatures.Precedence) : composer
            ).Decorate<T>(slot);
    }
}
