namespace MvcQueryBinding.Binding;

/// <summary>The value providers in force. They change while a member with a source of its own is bound.</summary>
/// <param name="Layers">In order of precedence.</param>
/// <param name="Source">What they were filtered by.</param>
/// <param name="Provider">All of them as one, if that is at hand.</param>
internal readonly record struct ValueSources(IValueProvider[] Layers, BindingSource? Source, IValueProvider? Provider = null);
