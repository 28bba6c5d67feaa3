using System.Globalization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Lists what the binder reads from the URL and the headers of one action.</summary>
internal sealed class ApiInputs
{
    private readonly PlanCatalog _catalog;
    private readonly ApiDescription _action;
    private readonly HashSet<ParameterDescriptor> _planned = [];

    public ApiInputs(ApiDescription action, PlanCatalog catalog)
    {
        (_action, _catalog) = (action, catalog);
        var isStock = action.ActionDescriptor.EndpointMetadata.OfType<StockBindingAttribute>().Any();
        var models = isStock ? [] : Parameters().Select(whole => (Whole: whole, Inputs: Open(whole))).ToArray();
        var keys = models.SelectMany(model => model.Inputs, (_, input) => input.Name).ToArray();
        All =
        [
            .. models
                .SelectMany(model =>
                    IsTakenForPrefix(model.Whole, keys)
                        ? Open(model.Whole with { Name = model.Whole.Slot.Name!.Written })
                        : model.Inputs
                )
                .Select(Placed)
                .OfType<ApiInput>(),
        ];
    }

    public IReadOnlyList<ApiInput> All { get; }

    /// <summary>Whether one of ApiExplorer's entries is wrong unless one of the inputs takes it over.</summary>
    public bool Supersedes(ApiParameterDescription listed) =>
        listed.ParameterDescriptor is { } parameter
        && _planned.Contains(parameter)
        && listed.Source != BindingSource.Body
        && listed.Source != BindingSource.FormFile
        && (listed.Source != BindingSource.Form || All.Any(input => input.Covers(listed)))
        && !(listed.Source == BindingSource.Path && VariableOf(listed.Name) is not null)
        && !All.Any(input => input.Slot.Plan.IsForeign && input.Covers(listed) && !input.Fits(listed));

    /// <summary>ApiExplorer's entries that stand for an input.</summary>
    public ApiParameterDescription[] ListedFor(ApiInput input) =>
        [
            .. _action.ParameterDescriptions.Where(listed =>
                input.Source == BindingSource.Path
                    ? listed.Source == BindingSource.Path && listed.Name.Equals(input.Name, StringComparison.OrdinalIgnoreCase)
                    : input.Covers(listed) && listed.Source != BindingSource.Form && listed.Source != BindingSource.Path
            ),
        ];

    // A key that goes on from a parameter's name to one of its members makes that name the prefix of all of them.
    private static bool IsTakenForPrefix(ApiInput whole, string[] keys) =>
        whole is { Name: "", Slot: { Plan: { IsObject: true } model, Name: { } name } }
        && keys.Any(key =>
            new KeyCursor(new Pair(new PairSource(Origin.Query, CultureInfo.InvariantCulture), key, "")) is var cursor
            && cursor.TrySkipAny(name.Paths)
            && model.HasMember(cursor)
        );

    private IEnumerable<ApiInput> Parameters()
    {
        foreach (var parameter in Declaration.ParametersOf(_action.ActionDescriptor))
        {
            var source = parameter.BindingInfo?.BindingSource;
            if (
                source is { IsGreedy: true }
                && source != FromMatrixAttribute.Source
                && parameter.ParameterType != typeof(PageRequest)
            )
            {
                continue;
            }

            if (Whole(Declaration.MetadataOf(parameter, _catalog.Metadata), parameter.BindingInfo) is { } whole)
            {
                _planned.Add(parameter);
                yield return whole with
                {
                    Parameter = parameter,
                };
            }
        }

        foreach (var parameter in _action.ActionDescriptor.EndpointMetadata.OfType<QueryParameter>())
        {
            if (
                Whole(parameter.MetadataFrom(_catalog.Metadata), new BindingInfo { BindingSource = BindingSource.Query }) is
                { } whole
            )
            {
                yield return whole;
            }
        }
    }

    /// <summary>Null for a parameter that has a binder of the app's.</summary>
    private ApiInput? Whole(ModelMetadata metadata, BindingInfo? info)
    {
        var source = info?.BindingSource ?? metadata.BindingSource;
        var slot =
            source == FromMatrixAttribute.Source
                ? _catalog.SlotFor(new Declaration(metadata), null, metadata.ModelType)
                : _catalog.SlotFor(metadata, info);
        var (given, isPage) = (info?.BinderModelName ?? metadata.BinderModelName, slot.Plan.Type == typeof(PageRequest));
        if (slot.Plan.IsForeign && !isPage)
        {
            return null;
        }

        // A filter that happens to have one member keeps that member's key.
        var isValue =
            slot.Plan is { Wrapped: { } wrapped }
            && (
                source == BindingSource.Path
                    ? VariableOf(given ?? slot.Name!.Declared) is not null
                    : slot.ValueSlot != slot && (slot.Plan.Type.IsValueType || wrapped.Name.InCode is "Value")
            );
        var isOpened = isPage || (slot.Plan.IsObject && !isValue);
        return new ApiInput(given ?? (isOpened ? "" : slot.Name!.Written), slot)
        {
            Source = metadata.IsBindingAllowed ? source : BindingSource.Special,
            ListedAs = slot.Plan.IsObject ? "" : given ?? slot.Name!.Declared,
            Default = slot.Defaults.Stated,
            IsRequired = isOpened || Omissions.IsRefused(slot, _catalog.Settings),
            Segment = slot.Declaration.Find<FromMatrixAttribute>()?.Segment,
            IsOpened = isOpened,
        };
    }

    private ApiInput[] Open(ApiInput whole) => [.. new InputWalker(_catalog).Open(whole)];

    /// <summary>Settles where an input is sent. Null if that is neither the URL nor a header.</summary>
    private ApiInput? Placed(ApiInput input)
    {
        var variable =
            input.Slot.Name is { } name && !input.Name.Contains('.')
                ? name
                    .Aliases.Prepend(name.Declared)
                    .Prepend(input.Name)
                    .Select(VariableOf)
                    .FirstOrDefault(found => found is not null)
                : null;
        var source =
            input.Source is null || input.Source == BindingSource.Custom
                ? (variable is null ? BindingSource.Query : BindingSource.Path)
                : input.Source;
        return input.Slot.Plan is { IsFile: true } or { TakesFiles: true } ? null
            : source == BindingSource.Path
                ? (variable is null ? null : input with { Name = variable, Source = source, IsRequired = true })
            : source == BindingSource.Header ? input with { Name = input.Slot.Name!.Declared }
            : source == BindingSource.Query || source == FromMatrixAttribute.Source ? input with { Source = source }
            : null;
    }

    // Routing ignores the case of a variable's name, but OpenAPI does not.
    private string? VariableOf(string name) =>
        _action.RelativePath?.IndexOf($"{{{name}}}", StringComparison.OrdinalIgnoreCase) is >= 0 and var at
            ? _action.RelativePath.Substring(at + 1, name.Length)
            : null;
}
