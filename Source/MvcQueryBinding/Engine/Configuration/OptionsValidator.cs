using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Configuration;

/// <summary>Checks the finished options, however they were set. The options framework calls it at start-up.</summary>
internal sealed class OptionsValidator(IStringLocalizerFactory? localizers = null) : IValidateOptions<QueryBindingOptions>
{
    public ValidateOptionsResult Validate(string? name, QueryBindingOptions options)
    {
        var failures = FindFailures(options);
        foreach (var scope in options.Scopes)
        {
            var scoped = options.For(scope);
            var own = FindFailures(scoped).Except(failures).Concat(FindAppWideChanges(options, scoped)).ToArray();
            failures.AddRange(own.Select(failure => $"In the scope '{scope.Match}': {failure}"));
        }

        return failures.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(failures);
    }

    /// <summary>These options decide what MVC is given at start-up, or concern no single action.</summary>
    private static IEnumerable<string> FindAppWideChanges(QueryBindingOptions app, QueryBindingOptions scoped)
    {
        (string Name, bool IsChanged)[] options =
        [
            (nameof(app.CorrectApiExplorer), scoped.CorrectApiExplorer != app.CorrectApiExplorer),
            (nameof(app.LocalizerProvider), scoped.LocalizerProvider != app.LocalizerProvider),
            (nameof(app.AddParser), scoped.Parsers.Except(app.Parsers).Any()),
            (nameof(app.AddScope), scoped.Scopes.Count > 0),
        ];
        return options.Where(option => option.IsChanged).Select(option => $"{option.Name} can only be set for the whole app.");
    }

    private List<string> FindFailures(QueryBindingOptions options)
    {
        var failures = new List<string>();
        CheckDefined(failures, nameof(options.KeyNaming), options.KeyNaming);
        CheckDefined(failures, nameof(options.SplitStrings), options.SplitStrings);
        CheckDefined(failures, nameof(options.RepeatedValues), options.RepeatedValues);
        CheckDefined(failures, nameof(options.UnknownKeys), options.UnknownKeys);
        CheckDefined(failures, nameof(options.QueryCulture), options.QueryCulture);
        CheckRange(failures, nameof(options.MaxJsonBodyLength), options.MaxJsonBodyLength);
        CheckRange(failures, nameof(options.MaxParameters), options.MaxParameters);
        CheckRange(failures, nameof(options.MaxValues), options.MaxValues);
        CheckRange(failures, nameof(options.MaxCollectionSize), options.MaxCollectionSize);
        CheckRange(failures, nameof(options.MaxDepth), options.MaxDepth, Settings.DeepestAllowed);
        CheckRange(failures, nameof(options.MaxFileContentLength), options.MaxFileContentLength);

        if (options.LocalizerProvider is not null && localizers is null)
        {
            failures.Add($"The query binding option {nameof(options.LocalizerProvider)} needs services.AddLocalization().");
        }

        if (options.IgnoredKeys.Any(string.IsNullOrWhiteSpace))
        {
            failures.Add($"The query binding option {nameof(options.IgnoredKeys)} has an empty entry.");
        }

        return failures;
    }

    private static void CheckDefined<T>(List<string> failures, string option, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            var names = string.Join(", ", Enum.GetNames<T>());
            failures.Add($"The query binding option {option} is {value}, but must be one of {names}.");
        }
    }

    private static void CheckRange(List<string> failures, string option, int value, int max = int.MaxValue)
    {
        if (value < 1 || value > max)
        {
            failures.Add($"The query binding option {option} is {value}, but must be from 1 to {max}.");
        }
    }
}
