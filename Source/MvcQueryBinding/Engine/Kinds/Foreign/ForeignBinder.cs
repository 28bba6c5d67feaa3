using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Calls a binder that is not ours, and shows it the slot's pairs under the key that it expects, however they were spelled.</summary>
internal sealed class ForeignBinder<T>(Slot slot, ForeignPlan plan) : TypeBinder<T>, IListValueBinder<T>
{
    public ValueTask AddAsync(RequestReader reader, in Scope values, ListBuilder<T> list) => AddValuesAsync(reader, values, list);

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        // Which keys it really reads cannot be known, since it may go to the request itself.
        scope.Node.MarkUsed();
        var placeholders = scope.Node.Where(cursor => cursor.Pair.Kind == PairKind.Placeholder);
        var name = placeholders.IsEmpty ? scope.Key.Text : scope.Key.Format.Fit(placeholders[0].Pair.SentKey);
        var inside = new CompositeValueProvider();
        foreach (var provider in reader.Providers)
        {
            if (provider is PairValueProvider ours)
            {
                inside.Add(ours.Rebased(scope.Node, name, JsonDepth(reader)));
            }
            else if (!PairFinder.From(placeholders, provider).IsEmpty)
            {
                inside.Add(provider);
            }
            else if (PairFinder.From(scope.Node, provider) is { IsEmpty: false } fromJson)
            {
                // The provider knows nothing of the keys inside a JSON value that it gave.
                inside.Add(new PairValueProvider(null, fromJson[0].Pair.Source).Rebased(fromJson, name, JsonDepth(reader)));
            }
        }

        return CallAsync(reader, scope, name, inside, reader.State);
    }

    private int JsonDepth(RequestReader reader) => plan.Metadata.IsComplexType ? reader.Settings.MaxDepth : 0;

    private async ValueTask<Bound<T>> CallAsync(
        RequestReader reader,
        Scope scope,
        string name,
        IValueProvider inside,
        ModelStateDictionary state
    )
    {
        var (context, errors, metadata) = (reader.Context, state.ErrorCount, plan.Metadata);
        var existing = metadata.IsComplexType && scope.Existing is { Access: not Access.Shared, Value: var held } ? held : null;
        var outside =
            reader.Source is { } source && reader.Provider is IBindingSourceValueProvider all && !source.IsGreedy
                ? all.Filter(source)
                : reader.Provider;
        using var nested = context.EnterNestedScope(
            metadata,
            metadata.BinderModelName ?? metadata.Name ?? context.FieldName,
            name,
            existing
        );
        context.ValueProvider = new ScopedValueProvider(name, inside, outside ?? new CompositeValueProvider());
        context.PropertyFilter = slot.Filters.Aggregate(context.PropertyFilter, (all, one) =>
            PropertyFilters.Both(all, one.PropertyFilter)
        );
        context.ModelState = state;
        try
        {
            await plan.Binder.BindModelAsync(context);
        }
        finally
        {
            context.ModelState = reader.State;
        }

        return context.Result switch
        {
            { IsModelSet: false } => state.ErrorCount > errors ? BindingStatus.Failed : BindingStatus.Absent,
            { Model: T model } => new Bound<T>(model),
            { Model: null } => BindingStatus.Set,
            { Model: var other } => reader.RefuseThrown(
                scope.Key,
                new InvalidCastException($"'{plan.Binder.GetType()}' gave a '{other.GetType()}' for a '{typeof(T)}'.")
            ),
        };
    }

    private async ValueTask AddValuesAsync(RequestReader reader, Scope values, ListBuilder<T> list)
    {
        var sent = new List<string>();
        for (var i = 0; i < values.Node.Count && !list.IsOverLimit; i++)
        {
            var pair = values.Node[i].Pair;
            RequestReader.MarkBound(pair, values.Key);
            var pieces = list.MaySplit(pair) && !JsonText.StartsObject(pair.Value) ? list.Split(pair) : null;

            // Where a comma may be part of a value, the binder is offered the whole first. Its errors are not kept.
            var trial =
                pieces is not null && list.Plan.Delimiter is null && plan.Commas == CommaRule.WholeValueFirst
                    ? new ModelStateDictionary()
                    : null;
            var whole =
                pieces is null || trial is not null
                    ? await BindValueAsync(reader, values, pair, pair.Text, trial ?? reader.State)
                    : default;
            if (pieces is null || (whole.IsSet && trial!.ErrorCount == 0))
            {
                sent.Add(pair.Text);
                list.Add(whole);
            }
            else if (list.TryMakeRoom(values.Key, pair, pieces.Value, out _))
            {
                foreach (var piece in pieces.Value)
                {
                    sent.Add(piece);
                    list.Add(await BindValueAsync(reader, values, pair, piece, reader.State));
                }
            }
        }

        reader.Record(values.Key, sent.ToArray());
    }

    private ValueTask<Bound<T>> BindValueAsync(
        RequestReader reader,
        Scope values,
        Pair pair,
        string text,
        ModelStateDictionary state
    )
    {
        var source = new PairSource(pair.Origin, pair.Culture, 1) { CountsWith = pair.Source };
        var name = values.Key.Text.Length == 0 ? reader.Context.FieldName : values.Key.Text;
        source.Add(new Pair(source, name, text));
        return CallAsync(reader, values, name, new PairValueProvider(null, source) { JsonDepth = JsonDepth(reader) }, state);
    }
}
