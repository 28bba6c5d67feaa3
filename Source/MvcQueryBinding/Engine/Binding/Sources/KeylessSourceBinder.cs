using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a slot from its cookie or claim. It never looks at the scope's pairs, so no key of any spelling can stand in.</summary>
internal sealed class KeylessSourceBinder<T>(Slot slot, KeylessSource source, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (reader.HttpIfAny is not { } http)
        {
            return BindingStatus.Absent;
        }

        // Even the answer for a user without the value is not one for everybody.
        PersonalResponse.Mark(http);

        var pairs = new PairSource(source.Origin, CultureInfo.InvariantCulture) { KeepsOrder = true };
        foreach (var value in source.GetValues(http, slot))
        {
            pairs.Add(new Pair(pairs, key: "", value));
        }

        if (pairs.Pairs.IsEmpty)
        {
            return BindingStatus.Absent;
        }

        return BindValuesAsync(reader, scope with { Node = KeyNode.At(pairs, KeyNode.RootPaths) });
    }

    private async ValueTask<Bound<T>> BindValuesAsync(RequestReader reader, Scope scope)
    {
        var (outerProviders, outerClaim) = (reader.Providers, reader.ClaimKey);
        reader.Providers = new PairValueProvider(null, scope.Node[0].Pair.Source).AsList;
        if (source.Origin == Origin.Claim)
        {
            reader.ClaimKey = scope.Key;
            reader.HasReadClaim = true;
        }

        var bound = await inner.Bind(reader, scope);
        (reader.Providers, reader.ClaimKey) = (outerProviders, outerClaim);
        return bound;
    }
}
