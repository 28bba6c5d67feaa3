using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Configuration;

internal sealed class OptionsValidator(IStringLocalizerFactory? localizers = null) : IValidateOptions<QueryBindingOptions>
{
    // Binding and validation recurse once for each level, and must stay well within a thread's stack.
    private const int DeepestAllowed = 128;

    public ValidateOptionsResult Validate(string? name, QueryBindingOptions options)
    {
        string?[] problems =
        [
            Defined(nameof(options.KeyNaming), options.KeyNaming),
            Defined(nameof(options.SplitStrings), options.SplitStrings),
            Defined(nameof(options.RepeatedValues), options.RepeatedValues),
            Defined(nameof(options.UnknownKeys), options.UnknownKeys),
            InRange(nameof(options.MaxParameters), options.MaxParameters),
            InRange(nameof(options.MaxValues), options.MaxValues),
            InRange(nameof(options.MaxCollectionSize), options.MaxCollectionSize),
            InRange(nameof(options.MaxDepth), options.MaxDepth, DeepestAllowed),
            InRange(nameof(options.MaxFileContentLength), options.MaxFileContentLength),
            options.LocalizerProvider is not null && localizers is null
                ? $"The query binding option {nameof(options.LocalizerProvider)} needs services.AddLocalization()."
                : null,
            options.IgnoredKeys.Any(string.IsNullOrWhiteSpace)
                ? $"The query binding option {nameof(options.IgnoredKeys)} has an empty entry."
                : null,
        ];
        return problems.OfType<string>().ToArray() is [_, ..] failures
            ? ValidateOptionsResult.Fail(failures)
            : ValidateOptionsResult.Success;
    }

    private static string? Defined<T>(string option, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? null
            : $"The query binding option {option} is {value}, but must be one of {string.Join(", ", Enum.GetNames<T>())}.";

    private static string? InRange(string option, int value, int max = int.MaxValue) =>
        value >= 1 && value <= max ? null : $"The query binding option {option} is {value}, but must be from 1 to {max}.";
}
