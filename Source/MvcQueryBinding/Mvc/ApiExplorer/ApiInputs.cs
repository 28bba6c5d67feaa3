using System.Globalization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Lists what the binder reads from the URL and the headers of one action. <see cref="ApiDescriptionCorrector"/> and the
/// OpenAPI packages compare it with what ApiExplorer has listed.
/// </summary>
internal sealed class ApiInputs
{
    private readonly PlanCatalog _catalog;
    private readonly ApiDescription _action;

    /// <summary>The parameters that our binders bind.</summary>
    private readonly HashSet<ParameterDescriptor> _planned = [];

    /// <summary>Whether the action is observed, so that only what has no stock counterpart is ours to describe.</summary>
    private readonly bool _isObserved;

    public ApiInputs(ApiDescription action, ActionScopes scopes)
    {
        var descriptor = action.ActionDescriptor;
        _action = action;
        _catalog = scopes.For(descriptor).Catalog;
        _isObserved = scopes.IsObserved(descriptor);
        All = scopes.IsStock(descriptor) && !_isObserved ? [] : ListInputs();
    }

    public IReadOnlyList<ApiInput> All { get; }

    /// <summary>Whether one of ApiExplorer's entries has to be removed, unless one of the inputs turns out to reuse it.</summary>
    public bool Supersedes(ApiParameterDescription listed)
    {
        if (listed.ParameterDescriptor is not { } parameter || !_planned.Contains(parameter))
        {
            return false;
        }

        if (listed.Source == BindingSource.Body || listed.Source == BindingSource.FormFile)
        {
            return false;
        }

        if (listed.Source == BindingSource.Form && !All.Any(input => input.Covers(listed)))
        {
            return false;
        }

        if (listed.Source == BindingSource.Path && FindRouteVariable(listed.Name) is not null)
        {
            return false;
        }

        // What the app's own binder reads is not known, so ApiExplorer's entries for it stay.
        return !All.Any(input => input.Slot.Plan.IsForeign && input.Covers(listed) && !input.Fits(listed));
    }

    /// <summary>ApiExplorer's entries that stand for an input.</summary>
    public ApiParameterDescription[] ListedFor(ApiInput input) =>
        [.. _action.ParameterDescriptions.Where(listed => StandsFor(listed, input))];

    private static bool StandsFor(ApiParameterDescription listed, ApiInput input)
    {
        if (input.Source == BindingSource.Path)
        {
            return listed.Source == BindingSource.Path && listed.Name.Equals(input.Name, StringComparison.OrdinalIgnoreCase);
        }

        return input.Covers(listed) && listed.Source != BindingSource.Form && listed.Source != BindingSource.Path;
    }

    /// <summary>
    /// Whether one of the action's keys is the parameter's name followed by one of its members. The binder then takes that
    /// name for a prefix, and expects it before all of the members.
    /// </summary>
    private static bool NeedsPrefix(ApiInput parameter, string[] keys)
    {
        if (parameter is not { Name: "", Slot: { Plan: { IsObject: true } plan, Name: { } name } })
        {
            return false;
        }

        foreach (var key in keys)
        {
            var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture);
            var cursor = new KeyCursor(new Pair(source, key, ""));
            if (cursor.TrySkipAny(name.Paths) && plan.HasMember(cursor))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsBoundFromKeys(ParameterDescriptor parameter)
    {
        var source = parameter.BindingInfo?.BindingSource;
        if (source == FromMatrixAttribute.Source || parameter.ParameterType == typeof(PageRequest))
        {
            return true;
        }

        return !_isObserved && source is not { IsGreedy: true };
    }

    private List<ApiInput> ListInputs()
    {
        var models = DescribeParameters().Select(parameter => (Parameter: parameter, Leaves: GetLeaves(parameter))).ToArray();
        var keys = models.SelectMany(model => model.Leaves).Select(leaf => leaf.Name).ToArray();

        var inputs = new List<ApiInput>();
        foreach (var (parameter, unprefixedLeaves) in models)
        {
            var leaves = unprefixedLeaves;
            if (NeedsPrefix(parameter, keys))
            {
                leaves = GetLeaves(parameter with { Name = parameter.Slot.Name!.Written });
            }

            inputs.AddRange(leaves.Select(ResolveSource).OfType<ApiInput>());
        }

        return inputs;
    }

    /// <summary>One input for each parameter of an action, or for each <see cref="Query{T}"/> of a minimal API handler.</summary>
    private IEnumerable<ApiInput> DescribeParameters()
    {
        foreach (var parameter in Declaration.ParametersOf(_action.ActionDescriptor).Where(IsBoundFromKeys))
        {
            var input = DescribeParameter(Declaration.MetadataOf(parameter, _catalog.Metadata), parameter.BindingInfo);
            if (input is not null)
            {
                _planned.Add(parameter);
                yield return input with
                {
                    Parameter = parameter,
                };
            }
        }

        foreach (var parameter in _action.ActionDescriptor.EndpointMetadata.OfType<EndpointParameter>())
        {
            var info = new BindingInfo { BindingSource = parameter.Source };
            var input = DescribeParameter(parameter.MetadataFrom(_catalog.Metadata), info);
            if (input is not null)
            {
                yield return input;
            }
        }
    }

    /// <summary>Null for a parameter that has a binder of the app's.</summary>
    private ApiInput? DescribeParameter(ModelMetadata metadata, BindingInfo? info)
    {
        var source = info?.BindingSource ?? metadata.BindingSource;
        var slot = GetSlot(metadata, info, source);
        var isPageRequest = slot.Plan.Type == typeof(PageRequest);
        if (slot.Plan.IsForeign && !isPageRequest)
        {
            return null;
        }

        var givenName = info?.BinderModelName ?? metadata.BinderModelName;
        var isOneValue = IsWrapperSentAsValue(slot, source, givenName);
        var isOpened = isPageRequest || (slot.Plan.IsObject && !isOneValue);
        var defaultName = isOpened ? "" : slot.Name?.Written;
        return new ApiInput(givenName ?? defaultName!, slot)
        {
            Source = metadata.IsBindingAllowed ? source : BindingSource.Special,
            ListedAs = slot.Plan.IsObject ? "" : givenName ?? slot.Name!.Declared,
            Default = slot.Defaults.Stated,
            IsRequired = isOpened || Omissions.IsRefused(slot, _catalog.Settings),
            Segment = slot.Declaration.Find<FromMatrixAttribute>()?.Segment,
            IsOpened = isOpened,
        };
    }

    private Slot GetSlot(ModelMetadata metadata, BindingInfo? info, BindingSource? source)
    {
        // [FromMatrix] names a binder, so the parameter would otherwise count as foreign.
        if (source == FromMatrixAttribute.Source)
        {
            return _catalog.SlotFor(new Declaration(metadata), inherited: null, boundAs: metadata.ModelType);
        }

        return _catalog.SlotFor(metadata, info);
    }

    private bool IsWrapperSentAsValue(Slot slot, BindingSource? source, string? givenName)
    {
        if (slot.Plan.Wrapped is not { } wrapped)
        {
            return false;
        }

        if (source == BindingSource.Path)
        {
            return FindRouteVariable(givenName ?? slot.Name!.Declared) is not null;
        }

        // An ordinary model that happens to have only one member keeps that member's key.
        return slot.ValueSlot != slot && (slot.Plan.Type.IsValueType || wrapped.Name.InCode is "Value");
    }

    private ApiInput[] GetLeaves(ApiInput parameter) => [.. new InputWalker(_catalog).Open(parameter)];

    /// <summary>Settles where an input is sent. Null if that is neither the URL nor a header.</summary>
    private ApiInput? ResolveSource(ApiInput input)
    {
        if (input.Slot.Plan is { IsFile: true } or { TakesFiles: true })
        {
            return null;
        }

        var variable = FindRouteVariable(input);
        var source = input.Source;
        if (source is null || source == BindingSource.Custom)
        {
            source = variable is null ? BindingSource.Query : BindingSource.Path;
        }

        if (source == BindingSource.Path && variable is not null)
        {
            return input with { Name = variable, Source = source, IsRequired = true };
        }

        if (source == BindingSource.Header)
        {
            return input with { Name = input.Slot.Name!.Declared };
        }

        if (source == BindingSource.Query || source == FromMatrixAttribute.Source)
        {
            return input with { Source = source };
        }

        return null;
    }

    /// <summary>The template's variable for any of an input's names.</summary>
    private string? FindRouteVariable(ApiInput input)
    {
        if (input.Slot.Name is not { } name || input.Name.Contains('.'))
        {
            return null;
        }

        string[] names = [input.Name, name.Declared, .. name.Aliases];
        return names.Select(FindRouteVariable).FirstOrDefault(variable => variable is not null);
    }

    /// <summary>The variable as the template spells it. Routing ignores the case of a variable's name, but OpenAPI does not.</summary>
    private string? FindRouteVariable(string name)
    {
        var template = _action.RelativePath ?? "";
        var braceIndex = template.IndexOf($"{{{name}}}", StringComparison.OrdinalIgnoreCase);
        return braceIndex < 0 ? null : template.Substring(braceIndex + 1, name.Length);
    }
}
