using System.Globalization;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Reads the key of <c>meta[key]=value</c>. It is part of a name, so it is read in the invariant culture even in a form.</summary>
internal sealed class DictionaryKeyReader<TKey>(Slot dictionary, DictionaryPlan plan, BinderComposer composer)
{
    private readonly ValueParser<TKey>? _parser = CreateParser(plan, composer);
    private readonly ValueBinder<TKey>? _valueBinder = CreateWrapperBinder(plan, composer);

    /// <summary>False if the key's type can only be sent in rows.</summary>
    public bool CanRead => _parser is not null || _valueBinder is not null;

    /// <summary>Converts the text of one segment of <paramref name="pair"/>'s key. An error goes under the dictionary's own key.</summary>
    public bool TryRead(BindingOperation operation, ModelKey dictionaryKey, Pair pair, string text, out TKey key)
    {
        if (_valueBinder is not null && !NullLiterals.IsNullOrBlank(text))
        {
            var value = new Pair(pair.Source, key: "", text) { Origin = Origin.Query, IsInvariant = true };
            var bound = _valueBinder.Convert(operation, new Location(Node: default, dictionaryKey), value, text);
            key = bound.Value;
            return bound.IsSet && key is not null;
        }

        object? problem = null;
        key = default!;
        var parser = operation.State.HasReachedMaxErrors ? null : _parser;
        if (parser is not null && parser.TryParse(text, Origin.Query, CultureInfo.InvariantCulture, out key, ref problem))
        {
            return true;
        }

        var name = dictionary.DisplayName ?? dictionary.Name?.InErrors ?? (object)Messages.TheDictionary;
        var hint = operation.HintFor(dictionaryKey, problem) ?? (object)Messages.KeysOfType.With(plan.Key.Plan.Type.Name);
        operation.Reject(
            dictionaryKey,
            QueryErrorCode.TypeMismatch,
            Messages.InvalidKey.With(ClientText.Truncate(text), name, hint)
        );
        return false;
    }

    private static ValueParser<TKey>? CreateParser(DictionaryPlan plan, BinderComposer composer)
    {
        if (plan.KeyInName?.Plan is not { IsScalar: true } keyPlan)
        {
            return null;
        }

        var parser = keyPlan.IsText ? new TextParser(composer.Services.Settings.TrimStrings) : keyPlan.Parser!;
        return parser.As<TKey>();
    }

    private static ValueBinder<TKey>? CreateWrapperBinder(DictionaryPlan plan, BinderComposer composer) =>
        plan.KeyInName is { Plan.IsScalar: false } keySlot ? composer.Create<TKey>(keySlot) as ValueBinder<TKey> : null;
}
