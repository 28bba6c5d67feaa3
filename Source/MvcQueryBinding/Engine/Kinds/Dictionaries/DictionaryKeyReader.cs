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
    private readonly ValueParser<TKey>? _parser = plan.KeyInName?.Plan is { IsScalar: true } scalar
        ? (scalar.IsText ? new TextParser(composer.Services.Settings.TrimStrings) : scalar.Parser!).As<TKey>()
        : null;
    private readonly ValueBinder<TKey>? _binder = plan.KeyInName is { Plan.IsScalar: false } name
        ? composer.Create<TKey>(name) as ValueBinder<TKey>
        : null;

    /// <summary>False if the key's type can only be sent in rows.</summary>
    public bool CanRead => _parser is not null || _binder is not null;

    public bool TryRead(RequestReader reader, ModelKey owner, Pair from, string text, out TKey key)
    {
        if (_binder is not null && !NullLiterals.IsNullOrBlank(text))
        {
            var bound = _binder.Convert(
                reader,
                new(default, owner),
                new Pair(from.Source, "", text) { Origin = Origin.Query, IsInvariant = true },
                text
            );
            return (key = bound.Value) is not null && bound.IsSet;
        }

        object? problem = null;
        key = default!;
        if (
            _parser is not null
            && !reader.HasReachedMaxErrors
            && _parser.TryParse(text, Origin.Query, CultureInfo.InvariantCulture, out key, ref problem)
        )
        {
            return true;
        }

        var name = dictionary.DisplayName ?? dictionary.Name?.InErrors ?? (object)Messages.TheDictionary;
        var hint = reader.HintFor(owner, problem) ?? (object)Messages.KeysOfType.With(plan.Key.Plan.Type.Name);
        reader.Refuse(owner, QueryErrorCode.TypeMismatch, Messages.InvalidKey.With(ClientText.Truncate(text), name, hint));
        return false;
    }
}
