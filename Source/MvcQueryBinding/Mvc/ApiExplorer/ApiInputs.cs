using System.Globalization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Lists what the binder reads from the request of one action. <see cref="ApiDescriptionCorrector"/> and the
/// OpenAPI packages compare it with what ApiExplorer has listed.
/// </summary>
internal sealed class ApiInputs
{
    private readonly PlanCatalog _catalog;
    private readonly ApiDescription _action;
    private readonly RouteVariables _variables;

    /// <summary>The parameters that our binders bind.</summary>
    private readonly HashSet<ParameterDescriptor> _planned = [];

    /// <summary>Whether the action is observed, so that only what has no stock counterpart is ours to describe.</summary>
    private readonly bool _isObserved;
    private readonly bool _isStock;

    public ApiInputs(ApiDescription action, ActionScopes scopes)
    {
        var descriptor = action.ActionDescriptor;
        _action = action;
        _variables = new RouteVariables(action.RelativePath);
        _catalog = scopes.For(descriptor).Catalog;
        _isObserved = scopes.IsObserved(descriptor);
        _isStock = scopes.IsStock(descriptor) && !_isObserved;
        All = ListInputs();
    }

    /// <summary>What is sent in the URL, a header or a cookie.</summary>
    public IReadOnlyList<ApiInput> All { get; }

    public ApiBody Body { get; } = new();

    /// <summary>Whether one of ApiExplorer's entries has to be removed, unless one of the inputs turns out to reuse it.</summary>
    public bool Supersedes(ApiParameterDescription listed)
    {
        // With [FromQuery] on it, ApiExplorer takes a Query<T> for a single value.
        if (listed.Source == BindingSource.Query && EndpointParameter.IsWrapper(listed.ParameterDescriptor?.ParameterType))
        {
            return true;
        }

        if (listed.ParameterDescriptor is not { } parameter || !_planned.Contains(parameter))
        {
            return false;
        }

        if (listed.Source == BindingSource.Body || listed.Source == BindingSource.FormFile)
        {
            return false;
        }

        if (listed.Source == BindingSource.Form && !All.Concat(Body.Withdrawn).Any(input => input.Covers(listed)))
        {
            return false;
        }

        if (listed.Source == BindingSource.Path && _variables.Find(listed.Name) is not null)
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

    private bool IsOursToDescribe(ParameterDescriptor parameter)
    {
        // These two have binders of their own, which a stock action uses too.
        var source = parameter.BindingInfo?.BindingSource;
        if (PlannedSource.IsRequest(source) || source == FromCookieAttribute.Source)
        {
            return true;
        }

        if (_isStock)
        {
            return false;
        }

        if (source == FromMatrixAttribute.Source || parameter.ParameterType == typeof(PageRequest))
        {
            return true;
        }

        if (source == BindingSource.Header)
        {
            return !_isObserved && HeaderSlots.DiffersFromStock(Declaration.MetadataOf(parameter, _catalog.Metadata));
        }

        return !_isObserved && source is not { IsGreedy: true };
    }

    private List<ApiInput> ListInputs()
    {
        var models = DescribeParameters().Select(parameter => (Parameter: parameter, Leaves: GetLeaves(parameter))).ToArray();
        var keys = models.SelectMany(model => model.Leaves).Select(leaf => leaf.Name).ToArray();

        // ApiExplorer misses [FromBody] on a constructor's parameter, and in a model that it does not open.
        if (!_action.ParameterDescriptions.Any(listed => listed.Source == BindingSource.Body))
        {
            Body.Whole = models.SelectMany(model => model.Leaves).FirstOrDefault(leaf => leaf.Source == BindingSource.Body);
        }

        var inputs = new List<ApiInput>();
        foreach (var (parameter, unprefixedLeaves) in models)
        {
            var leaves = unprefixedLeaves;
            var isFromRequest = PlannedSource.IsRequest(parameter.Slot.Source);
            if (isFromRequest)
            {
                leaves = new RequestSplitter(_action, parameter, _variables, _catalog).Split(leaves, Body);
            }
            else if (NeedsPrefix(parameter, keys))
            {
                leaves = GetLeaves(parameter with { Name = parameter.Slot.Name!.Written });
            }

            inputs.AddRange(leaves.Select(ResolveSource).OfType<ApiInput>());
            AddToForm(leaves, listedParameter: isFromRequest ? null : parameter.Parameter);
        }

        return inputs;
    }

    /// <summary>A form that ApiExplorer has listed is corrected in place, except for a field that would show a cookie or a claim.</summary>
    private void AddToForm(ApiInput[] leaves, ParameterDescriptor? listedParameter)
    {
        Body.Withdrawn.AddRange(leaves.Where(leaf => leaf.Source == FromClaimAttribute.Source));
        var fields = leaves.Where(leaf => leaf.IsInForm && !leaf.IsIgnored).ToArray();
        if (listedParameter is null)
        {
            Body.Fields.AddRange(fields);
            return;
        }

        var replaced = Array.FindAll(fields, field => ApiBody.HasKeylessMember(field.Slot.Plan));
        Body.Withdrawn.AddRange(replaced);
        Body.Fields.AddRange(replaced);

        // What the app's own binder reads is not known, so ApiExplorer's entries for it stay.
        var listed = _action
            .ParameterDescriptions.Where(entry => entry.ParameterDescriptor == listedParameter && ApiBody.IsInForm(entry))
            .ToArray();
        if (listed.Length > 0)
        {
            Body.ListedFields.AddRange(fields.Except(replaced).Where(field => field.IsFile || !field.Slot.Plan.IsForeign));
            Body.UnboundEntries.AddRange(listed.Where(entry => !leaves.Any(leaf => leaf.Covers(entry))));
        }
    }

    /// <summary>One input for each parameter of an action, or for each <see cref="Query{T}"/> of a minimal API handler.</summary>
    private IEnumerable<ApiInput> DescribeParameters()
    {
        foreach (var parameter in Declaration.ParametersOf(_action.ActionDescriptor).Where(IsOursToDescribe))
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
        var isPageRequest = slot.Plan is PagingPlan;
        var isFromRequest = PlannedSource.IsRequest(source);
        var hasUnknownKeys = slot.Plan is { IsForeign: true, TakesFiles: false } && !isPageRequest;
        if (hasUnknownKeys || (isFromRequest && !slot.Plan.IsObject))
        {
            return null;
        }

        var givenName = info?.BinderModelName ?? metadata.BinderModelName;
        var isHeaderOrCookie = source == BindingSource.Header || source is KeylessSource;
        var isOneValue = isHeaderOrCookie || IsWrapperSentAsValue(slot, source, givenName);
        var isOpened = isPageRequest || isFromRequest || (slot.Plan.IsObject && !isOneValue);
        var ownSource = isFromRequest ? null : source;
        var defaultName = isOpened ? "" : slot.Name?.Written;
        return new ApiInput(givenName ?? defaultName!, slot)
        {
            Source = metadata.IsBindingAllowed ? ownSource : BindingSource.Special,
            ListedAs = slot.Plan.IsObject && !isHeaderOrCookie ? "" : givenName ?? slot.Name!.Declared,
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

        if (source == BindingSource.Header && HeaderSlots.Find(new Declaration(metadata), _catalog) is { } header)
        {
            return header;
        }

        return _catalog.SlotFor(metadata, info);
    }

    private bool IsWrapperSentAsValue(Slot slot, BindingSource? source, string? givenName)
    {
        if (slot.Plan.Wrapper?.Member is not { } wrapped)
        {
            return false;
        }

        if (source == BindingSource.Path)
        {
            return _variables.Find(givenName ?? slot.Name!.Declared) is not null;
        }

        // An ordinary model that happens to have only one member keeps that member's key.
        return slot.ValueSlot != slot && (slot.Plan.Type.IsValueType || wrapped.Name.InCode is "Value");
    }

    private ApiInput[] GetLeaves(ApiInput parameter) => [.. new InputWalker(_catalog).Open(parameter)];

    /// <summary>Settles where an input is sent. Null if that is not the URL, a header or a cookie.</summary>
    private ApiInput? ResolveSource(ApiInput input)
    {
        if (input.Slot.Plan is { IsFile: true } or { TakesFiles: true })
        {
            return null;
        }

        var variable = _variables.Find(input);
        var source = input.Source;
        if (source is null || source == BindingSource.Custom)
        {
            source = variable is null ? BindingSource.Query : BindingSource.Path;
        }

        if (source == BindingSource.Path && variable is not null)
        {
            return input with { Name = variable, Source = source, IsRequired = true };
        }

        if (source == BindingSource.Header && HeaderSlots.Find(input.Slot.Declaration, _catalog) is { } header)
        {
            var attributes = input.Attributes.Union(header.ValueSlot.Declaration.Attributes);
            input = input with { Slot = header, Attributes = [.. attributes] };
        }

        if (source == BindingSource.Header || source == FromCookieAttribute.Source)
        {
            return input with { Name = input.Slot.Name!.Declared };
        }

        if (source == BindingSource.Query || source == FromMatrixAttribute.Source)
        {
            return input with { Source = source };
        }

        return null;
    }
}
