using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

/// <summary>A binder whose values can also stand side by side under one key, as in <c>ids=1&amp;ids=2,3</c>.</summary>
internal interface IListValueBinder<T>
{
    /// <summary>Adds the values of a location, which share its ModelState entry.</summary>
    ValueTask AddAsync(BindingOperation operation, in Location values, ListBuilder<T> list);
}
