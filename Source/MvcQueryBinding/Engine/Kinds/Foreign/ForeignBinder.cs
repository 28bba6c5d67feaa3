using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Calls a binder that is not ours, and shows it the slot's pairs under the key that it expects, however they were spelled.</summary>
internal sealed class ForeignBinder<T>(Slot slot, ForeignPlan plan) : TypeBinder<T>, IListValueBinder<T>
{
    public ValueTask AddAsync(BindingOperation operation, in Location values, ListBuilder<T> list) =>
        AddValuesAsync(operation, values, list);

    /// <summary>Runs the binder without the slot's pairs. Null if it asked for them, and otherwise the value that it has from elsewhere.</summary>
    public async ValueTask<Bound<T>?> BindWithoutPairsAsync(BindingOperation operation, Location location)
    {
        var (inside, state) = (new NoValues(), new ModelStateDictionary());
        var bound = await CallBinderAsync(operation, location, location.Key.Text, inside, state);
        if (inside.WasAsked)
        {
            return null;
        }

        operation.State.ModelState.Merge(state);
        return bound;
    }

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        // Which keys the binder really reads cannot be known, since it may go to the request itself.
        location.Node.MarkUsed();

        // A placeholder has the key under which one of the app's providers knows the slot.
        var placeholders = location.Node.Where(cursor => cursor.Pair.Kind == PairKind.Placeholder);
        var name = placeholders.IsEmpty ? location.Key.Text : location.Key.Format.Fit(placeholders[0].Pair.SentKey);
        var inside = new CompositeValueProvider();
        foreach (var provider in operation.Providers)
        {
            if (provider is PairValueProvider ours)
            {
                inside.Add(ours.Rebased(location.Node, name, JsonDepth(operation)));
            }
            else if (!PairFinder.From(placeholders, provider).IsEmpty)
            {
                inside.Add(provider);
            }
            else if (PairFinder.From(location.Node, provider) is { IsEmpty: false } fromJson)
            {
                // The provider knows nothing of the keys inside a JSON value that it gave.
                inside.Add(new PairValueProvider(null, fromJson[0].Pair.Source).Rebased(fromJson, name, JsonDepth(operation)));
            }
        }

        return CallBinderAsync(operation, location, name, inside, operation.State.ModelState);
    }

    private int JsonDepth(BindingOperation operation) => plan.Metadata.IsComplexType ? operation.Settings.MaxDepth : 0;

    /// <summary>The providers for the keys outside the slot, which the binder may read too.</summary>
    private static IValueProvider GetOutsideProvider(BindingOperation operation)
    {
        if (operation.Source is { IsGreedy: false } source && operation.Provider is IBindingSourceValueProvider filterable)
        {
            return filterable.Filter(source) ?? new CompositeValueProvider();
        }

        return operation.Provider ?? new CompositeValueProvider();
    }

    /// <summary>Runs the binder in a nested scope, as MVC's own binders would.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="location">The slot's location.</param>
    /// <param name="name">The model name that the binder is given.</param>
    /// <param name="inside">Serves the keys under that name.</param>
    /// <param name="state">Where the binder's errors go.</param>
    private async ValueTask<Bound<T>> CallBinderAsync(
        BindingOperation operation,
        Location location,
        string name,
        IValueProvider inside,
        ModelStateDictionary state
    )
    {
        // What the binder records of a claim may quote it, so only the fact that it failed is kept.
        var hidesErrors = operation.ClaimKey is not null && state == operation.State.ModelState;
        if (hidesErrors)
        {
            state = new ModelStateDictionary();
        }

        var context = operation.Context;
        var errorsBefore = state.ErrorCount;
        var metadata = plan.Metadata;
        var mayUpdate = metadata.IsComplexType && location.Existing is { Access: not Access.Shared };
        var model = mayUpdate ? location.Existing!.Value : null;
        var outside = GetOutsideProvider(operation);
        var fieldName = metadata.BinderModelName ?? metadata.Name ?? context.FieldName;

        using var nested = context.EnterNestedScope(metadata, fieldName, name, model);
        context.ValueProvider = new ScopedValueProvider(name, inside, outside);
        foreach (var provider in slot.Filters)
        {
            context.PropertyFilter = PropertyFilters.Both(context.PropertyFilter, provider.PropertyFilter);
        }

        context.ModelState = state;
        try
        {
            await (
                operation.Trial?.BindInPlaceOf(plan.Binder, context, location.Key.Declared) ?? plan.Binder.BindModelAsync(context)
            );
        }
        finally
        {
            context.ModelState = operation.State.ModelState;
        }

        if (hidesErrors && state.ErrorCount > 0)
        {
            return operation.Reject(location.Key, QueryErrorCode.TypeMismatch, Messages.InvalidClaim.With(Messages.About(name)));
        }

        if (!context.Result.IsModelSet)
        {
            return state.ErrorCount > errorsBefore ? BindingStatus.Failed : BindingStatus.Absent;
        }

        return CastModel(operation, location.Key, context.Result.Model);
    }

    private Bound<T> CastModel(BindingOperation operation, ModelKey key, object? model)
    {
        if (model is T typed)
        {
            return new Bound<T>(typed);
        }

        if (model is null)
        {
            return BindingStatus.Set;
        }

        var exception = new InvalidCastException($"'{plan.Binder.GetType()}' gave a '{model.GetType()}' for a '{typeof(T)}'.");
        return operation.RejectThrown(key, exception);
    }

    private async ValueTask AddValuesAsync(BindingOperation operation, Location values, ListBuilder<T> list)
    {
        var sent = new List<string>();
        for (var i = 0; i < values.Node.Count && !list.IsOverLimit; i++)
        {
            var pair = values.Node[i].Pair;
            BindingOperation.MarkBound(pair, values.Key);

            var maySplit = list.MaySplit(pair) && !JsonText.StartsObject(pair.Value);
            if (!maySplit || list.Split(pair) is not { } pieces)
            {
                sent.Add(pair.Text);
                list.Add(await BindValueAsync(operation, values, pair, pair.Text, operation.State.ModelState));
                continue;
            }

            // Where a comma may be part of a value, the binder is offered the whole first. Its errors are not kept.
            if (list.Plan.Delimiter is null && plan.Commas == CommaRule.WholeValueFirst)
            {
                var trialState = new ModelStateDictionary();
                var whole = await BindValueAsync(operation, values, pair, pair.Text, trialState);
                if (whole.IsSet && trialState.ErrorCount == 0)
                {
                    sent.Add(pair.Text);
                    list.Add(whole);
                    continue;
                }
            }

            if (list.TryMakeRoom(values.Key, pair, pieces, out _))
            {
                foreach (var piece in pieces)
                {
                    sent.Add(piece);
                    list.Add(await BindValueAsync(operation, values, pair, piece, operation.State.ModelState));
                }
            }
        }

        operation.State.Record(values.Key, sent.ToArray());
    }

    /// <summary>Shows the binder one of a list's values as if it were the only one.</summary>
    private ValueTask<Bound<T>> BindValueAsync(
        BindingOperation operation,
        Location values,
        Pair pair,
        string text,
        ModelStateDictionary state
    )
    {
        var source = new PairSource(pair.Origin, pair.Culture, capacity: 1) { CountsWith = pair.Source };
        var name = values.Key.Text.Length == 0 ? operation.Context.FieldName : values.Key.Text;
        source.Add(new Pair(source, name, text) { IsNull = pair.IsNull });
        var inside = new PairValueProvider(null, source) { JsonDepth = JsonDepth(operation) };
        return CallBinderAsync(operation, values, name, inside, state);
    }

    private sealed class NoValues : IValueProvider
    {
        public bool WasAsked { get; private set; }

        public bool ContainsPrefix(string prefix)
        {
            WasAsked = true;
            return false;
        }

        public ValueProviderResult GetValue(string key)
        {
            WasAsked = true;
            return ValueProviderResult.None;
        }
    }
}
