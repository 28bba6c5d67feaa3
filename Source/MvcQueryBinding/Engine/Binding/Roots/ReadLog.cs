using System.Collections.Concurrent;

namespace MvcQueryBinding.Binding;

/// <summary>
/// The models that one request has bound so far. A cache starts it, and <see cref="RootBinder"/> adds to it. It flows with
/// the request's code, because <see cref="IQueryBinder"/> may be given the query without the request.
/// </summary>
internal sealed class ReadLog
{
    private static readonly AsyncLocal<ReadLog?> Ambient = new();

    private readonly ConcurrentDictionary<ModelRead, bool> _reads = new(concurrencyLevel: 1, capacity: 2);
    private readonly ReadLog? _outer;
    private readonly Action<ModelRead?>? _onRead;

    private volatile bool _hasEnded;

    private ReadLog(ReadLog? outer, Action<ModelRead?>? onRead)
    {
        _outer = outer;
        _onRead = onRead;
    }

    /// <summary>Null unless the request is behind a cache.</summary>
    public static ReadLog? Current => Ambient.Value;

    public IEnumerable<ModelRead> Reads => _reads.Keys;

    /// <summary>Whether the request has read a cookie or a claim, so that its answer must not be stored.</summary>
    public bool IsPersonal { get; private set; }

    /// <summary>Starts a log that lasts until the innermost <c>async</c> method among the callers returns.</summary>
    /// <param name="onRead">Is told of each model, and gets null for a cookie or a claim.</param>
    public static ReadLog Start(Action<ModelRead?>? onRead = null)
    {
        var log = new ReadLog(Current, onRead);
        Ambient.Value = log;
        return log;
    }

    /// <summary>Ignores all further reads. Work that a request started may outlive it, and would go on adding to its log.</summary>
    public void End() => _hasEnded = true;

    public void MarkPersonal()
    {
        if (_hasEnded)
        {
            return;
        }

        IsPersonal = true;
        _onRead?.Invoke(null);
        _outer?.MarkPersonal();
    }

    public void Add(BindingOperation operation)
    {
        var request = operation.Request;
        if (!request.IsTopLevel || operation.Trial is not null)
        {
            return;
        }

        var slot = operation.Root.Slot;
        var givenName = request.IsNameOptional ? null : request.ModelName;
        if (ModelRead.Of(slot, slot.Plan, operation.Source, givenName) is { } read)
        {
            Add(read);
        }
    }

    private void Add(ModelRead read)
    {
        if (_hasEnded)
        {
            return;
        }

        _reads.TryAdd(read, true);
        _onRead?.Invoke(read);
        _outer?.Add(read);
    }
}
