using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Binding;

/// <summary>Writes to ModelState what was sent for one model.</summary>
internal sealed class StateWriter
{
    private const int InitialPendingCapacity = 8;

    private readonly IDeferredRequest? _deferred;

    private ModelStateDictionary? _state;

    // Perf: outside MVC there is no ModelState until something needs it, so the values to record in it wait here.
    private List<(string Key, object? RawValue)>? _pendingValues;

    public StateWriter(ModelStateDictionary state, bool isSilent = false) => (_state, IsSilent) = (state, isSilent);

    public StateWriter(IDeferredRequest deferred) => (_deferred, IsSilent) = (deferred, !deferred.NeedsAttemptedValues);

    /// <summary>Whether it records no value: for a claim, or in a minimal API where nothing would read it.</summary>
    public bool IsSilent { get; }

    public ModelStateDictionary ModelState => _state ?? CreateState();

    /// <summary>False while a request outside MVC has had no need of a ModelState.</summary>
    public bool HasModelState => _state is not null;

    /// <summary>Whether a page may be rendered from what is recorded.</summary>
    public bool MayBeShown => _deferred is null && !IsSilent;

    public int ErrorCount => _state?.ErrorCount ?? 0;

    public bool HasReachedMaxErrors => _state is { HasReachedMaxErrors: true };

    public bool HasErrorUnder(ModelKey key) =>
        ErrorCount > 0 && ModelState.FindKeysWithPrefix(key.Text).Any(entry => entry.Value.Errors.Count > 0);

    /// <summary>Records one value as MVC does. It is null for a file.</summary>
    public void Record(ModelKey key, string? text) => Record(key.Text, rawValue: text, attemptedValue: text);

    /// <summary>Records several values as MVC does: as an array, unless there is just one.</summary>
    public void Record(ModelKey key, string?[] texts)
    {
        if (texts is [{ } only])
        {
            Record(key, only);
        }
        else if (texts is [null] && !IsSilent)
        {
            ModelState.SetModelValue(key.Text, new ValueProviderResult(texts));
        }
        else
        {
            Record(key.Text, texts, attemptedValue: HasModelState ? Join(texts) : null);
        }
    }

    /// <summary>Changes the raw value that a page shows for a key that has been recorded. The attempted value stays what was sent.</summary>
    public void Show(ModelKey key, object? rawValue) => ModelState[key.Text]!.RawValue = rawValue;

    private static string Join(string?[] texts) => new StringValues(texts).ToString();

    private void Record(string key, object? rawValue, string? attemptedValue)
    {
        if (IsSilent)
        {
            return;
        }

        if (_state is not null)
        {
            _state.SetModelValue(key, rawValue, attemptedValue);
            return;
        }

        _pendingValues ??= new(InitialPendingCapacity);
        _pendingValues.Add((key, rawValue));
    }

    private ModelStateDictionary CreateState()
    {
        _state = _deferred!.Action.ModelState;
        foreach (var (key, rawValue) in _pendingValues ?? [])
        {
            _state.SetModelValue(key, rawValue, rawValue is string[] texts ? Join(texts) : (string?)rawValue);
        }

        return _state;
    }
}
