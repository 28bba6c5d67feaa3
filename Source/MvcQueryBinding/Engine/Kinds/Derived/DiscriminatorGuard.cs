using System.Text.Json.Serialization;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A discriminator counts as a member of the base type, so the guards on members can keep it from choosing a type.</summary>
internal sealed class DiscriminatorGuard
{
    private readonly ObjectLayout _layout;
    private readonly ModelMetadata _shownToFilters;
    private readonly bool _isNeverBound;

    public DiscriminatorGuard(DerivedPlan plan)
    {
        var name = plan.Discriminator.Name!.Written;
        _layout = plan.Layout;
        var declared = Array.Find(_layout.Declared, member => GoesBy(member.Metadata, name));
        _shownToFilters = declared?.Member?.Filtered ?? declared?.Metadata ?? StandInProperty.Describe(plan.Type, name);
        _isNeverBound = declared?.IsGuarded ?? plan.Type.IsDefined(typeof(BindNeverAttribute), inherit: true);
    }

    /// <summary>Whether the request may choose the type of the object in <paramref name="slot"/>.</summary>
    public bool Admits(BindingOperation operation, Slot slot, in Location location) =>
        !_isNeverBound && PropertyFilters.For(operation, slot, _layout, location)?.Invoke(_shownToFilters) != false;

    private static bool GoesBy(ModelMetadata member, string name)
    {
        var jsonName = Declaration.OwnAttributes(member).OfType<JsonPropertyNameAttribute>().FirstOrDefault()?.Name;
        return new[] { member.Name, member.BinderModelName, jsonName }.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
