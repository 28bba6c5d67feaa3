using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds an upload, as the file or as its content.</summary>
internal sealed class FileBinder<T>(FilePlan plan) : TypeBinder<T>, IListValueBinder<T>
{
    public ValueTask AddAsync(RequestReader reader, in Scope values, ListBuilder<T> list)
    {
        foreach (var cursor in values.Node.Cursors)
        {
            RequestReader.MarkBound(cursor.Pair, values.Key);
            if (!FilePlan.IsNoFile(cursor.Pair))
            {
                list.Add(list.IsFull ? BindingStatus.Failed : ReadFile(reader, values.Key, cursor.Pair));
            }
        }

        return default;
    }

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var files = RepeatedValue.Gather(reader, plan, scope, out var status).FindAll(pair => !FilePlan.IsNoFile(pair));
        return files.Count == 0 ? status
            : RepeatedValue.Choose(files, reader.Settings.RepeatedValues) is { } chosen ? ReadFile(reader, scope.Key, chosen)
            : reader.RefuseRepeated(scope.Key, files.Count);
    }

    private Bound<T> ReadFile(RequestReader reader, ModelKey key, Pair pair)
    {
        var file = (pair as FilePair)?.File;
        reader.Record(key, file is null ? pair.Value : null);
        var value =
            file is null ? pair.Value
            : file is T ? file
            : plan.IsText ? FileContents.ReadText(reader, key, file)
            : (object?)FileContents.ReadBytes(reader, key, file);
        return value is null ? BindingStatus.Failed : new Bound<T>((T)value);
    }
}
