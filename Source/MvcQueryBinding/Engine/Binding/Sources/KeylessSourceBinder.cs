using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a slot from its cookie or claim. It never looks at the location's pairs, so no key of any spelling can stand in.</summary>
internal sealed class KeylessSourceBinder<T>(Slot slot, KeylessSource source, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (operation.HttpIfAny is not { } http)
        {
            return BindingStatus.Absent;
        }

        // Even the answer for a user without the value is not one for everybody.
        var personal = PersonalResponse.Mark(http);

        var pairs = new PairSource(source.Origin, CultureInfo.InvariantCulture) { KeepsOrder = true };
        foreach (var value in source.GetValues(http, slot))
        {
            pairs.Add(new Pair(pairs, key: "", value));
        }

        if (pairs.Pairs.IsEmpty)
        {
            return BindingStatus.Absent;
        }

        personal.NoteBound(slot);
        var claimKey = source.Origin == Origin.Claim ? location.Key : null;
        return inner.Bind(operation.ConfineTo(pairs, claimKey), location with { Node = KeyNode.At(pairs, KeyNode.RootPaths) });
    }
}
