namespace MvcQueryBinding.Plans;

/// <summary>Lets a plan put off describing what is inside it, since a type may contain itself.</summary>
internal static class Deferred
{
    /// <summary>
    /// A part of a plan that is made on first use. Making it asks the app's binder providers, and one that throws must be
    /// asked again by the next request, as in MVC. A <see cref="Lazy{T}"/> in its default mode would keep the exception.
    /// </summary>
    public static Lazy<T> Of<T>(Func<T> create) => new(create, LazyThreadSafetyMode.PublicationOnly);
}
