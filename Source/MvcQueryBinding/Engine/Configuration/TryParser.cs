using System.Diagnostics.CodeAnalysis;

namespace MvcQueryBinding;

/// <summary>Parses text without throwing, in the manner of <see cref="IParsable{TSelf}.TryParse"/>.</summary>
/// <typeparam name="T">The type to produce.</typeparam>
/// <param name="text">The decoded text. It is never blank.</param>
/// <param name="provider">The invariant culture for a URL, or the request's culture for a form.</param>
/// <param name="value">The value, if the text is valid.</param>
/// <returns>Whether the text is valid.</returns>
public delegate bool TryParser<T>(string text, IFormatProvider provider, [MaybeNullWhen(false)] out T value);
