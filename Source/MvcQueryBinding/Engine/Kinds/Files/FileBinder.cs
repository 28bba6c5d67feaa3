using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds an upload, as the file or as its content.</summary>
internal sealed class FileBinder<T>(FilePlan plan) : TypeBinder<T>, IListValueBinder<T>
{
    public ValueTask AddAsync(BindingOperation operation, in Location values, ListBuilder<T> list)
    {
        foreach (var cursor in values.Node.Cursors)
        {
            BindingOperation.MarkBound(cursor.Pair, values.Key);
            if (FilePlan.IsNoFile(cursor.Pair))
            {
                continue;
            }

            if (list.IsFull)
            {
                list.Add(BindingStatus.Failed);
            }
            else
            {
                list.Add(ReadFile(operation, values.Key, cursor.Pair));
            }
        }

        return ValueTask.CompletedTask;
    }

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var pairs = RepeatedValue.Gather(operation, plan, location, out var status);
        var files = pairs.FindAll(pair => !FilePlan.IsNoFile(pair));
        if (files.Count == 0)
        {
            return status;
        }

        if (RepeatedValue.Choose(files, operation.Settings.RepeatedValues) is not { } chosen)
        {
            return operation.RejectRepeated(location.Key, files.Count);
        }

        return ReadFile(operation, location.Key, chosen);
    }

    private Bound<T> ReadFile(BindingOperation operation, ModelKey key, Pair pair)
    {
        // Content that is text may also come as an ordinary field.
        if (pair is not FilePair upload)
        {
            operation.State.Record(key, pair.Value);
            return new Bound<T>((T)(object)pair.Value);
        }

        operation.State.Record(key, text: null);
        if (upload.File is T file)
        {
            return new Bound<T>(file);
        }

        var content = ReadContent(operation, key, upload);
        return content is null ? BindingStatus.Failed : new Bound<T>((T)content);
    }

    private object? ReadContent(BindingOperation operation, ModelKey key, FilePair upload)
    {
        if (plan.IsText)
        {
            return FileContents.ReadText(operation, key, upload.File);
        }

        return plan.Type == typeof(Stream) ? upload.File.OpenReadStream() : FileContents.ReadBytes(operation, key, upload.File);
    }
}
