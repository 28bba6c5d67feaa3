using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>
/// One JSON object of a body, sorted by its contract. The members that binding knows become pairs. Those that only the serializer can
/// set, and the extension data, are applied once the object has been made.
/// </summary>
internal sealed class BodyObject
{
    private readonly BindingOperation _operation;
    private readonly Location _location;
    private readonly BodyLayout _layout;
    private readonly Func<ModelMetadata, bool>? _filter;
    private readonly Plan _plan;
    private readonly JsonPair _json;

    /// <summary>Null for a nested object.</summary>
    private readonly CommandRoute? _route;

    private readonly Dictionary<string, (BodyName Name, JsonProperty Json)> _sent = new(StringComparer.Ordinal);
    private readonly List<JsonProperty> _unknown = [];

    public BodyObject(BindingOperation operation, Slot slot, in Location location, JsonPair json, CommandRoute? route)
    {
        _operation = operation;
        _location = location;
        _json = json;
        _route = route;
        _plan = NamedVariant(slot.Plan, json.Element) ?? slot.Plan;
        _layout = BodyLayout.Of(_plan, operation.Settings);
        _filter = PropertyFilters.For(operation, slot, _plan.Layout!, location);
        json.IsUsed = true;
        Pairs = Sort(slot.Plan.Discriminator);
    }

    public KeyNode Pairs { get; }

    public BodyContract Contract => _layout.Contract;

    /// <summary>The derived type that the object's discriminator names, if any.</summary>
    public static Plan? NamedVariant(Plan plan, JsonElement json)
    {
        if (plan.Discriminator is not { } discriminator)
        {
            return null;
        }

        var text = json.EnumerateObject()
            .Where(member => discriminator.Name!.Matches(member.Name))
            .Select(member => member.Value.ToString())
            .LastOrDefault();
        var name = text is null ? null : discriminator.Plan.Parser!.Read(text);
        return plan.Variants.FirstOrDefault(variant => variant.Name.Equals(name))?.Plan;
    }

    /// <summary>Reports the names that the contract rejects, and those that it requires and that no part of the request has.</summary>
    public void CheckNames()
    {
        foreach (
            var unknown in _unknown.Where(_ => Contract.RejectsUnknownNames).TakeWhile(_ => !_operation.State.HasReachedMaxErrors)
        )
        {
            var name = ClientText.Truncate(unknown.Name);
            _operation.Reject(KeyOf(name), QueryErrorCode.UnknownKey, Messages.UnknownKey.With(name));
        }

        foreach (
            var name in _layout.Names.Where(name =>
                name.Member!.IsRequired && !_sent.ContainsKey(IdentityOf(name)) && !IsExcused(name)
            )
        )
        {
            var key = KeyOf(name);
            _operation.RejectMissing(_operation.Root.Slot, key.Text, name.Member!.Name);
        }

        foreach (
            var (name, _) in _sent.Values.Where(sent =>
                sent.Name.Member is { RejectsNull: true }
                && sent.Json.Value.ValueKind == JsonValueKind.Null
                && MayBeSent(sent.Name)
            )
        )
        {
            _operation.RejectEmpty(_operation.Root.Slot, KeyOf(name), NullLiterals.Null);
        }
    }

    /// <summary>Does what is left of the serializer's work on the finished object.</summary>
    public void Complete(object instance, bool hasErrors)
    {
        if (!_plan.Type.IsInstanceOfType(instance))
        {
            return;
        }

        foreach (var (name, json) in _sent.Values.Where(sent => IsSetBySerializer(sent.Name) && MayBeSent(sent.Name)))
        {
            var (key, member) = (KeyOf(name), name.Member!);
            if (WholeValue.TryRead(_operation, key, json.Value, member, out var value))
            {
                Run(key, () => member.Set!(instance, value));
            }
        }

        SetFromRoute(instance);
        var mayExtend = Contract
            .Members.Where(member => member.IsExtensionData)
            .All(member => MayBeSent(new BodyName(Slot: null, member)));
        if (Contract.AddExtensionData is { } add && _unknown.Count > 0 && !Contract.RejectsUnknownNames && mayExtend)
        {
            Run(_location.Key, () => add(instance, _unknown));
        }

        if (Contract.OnDeserialized is { } callback && !hasErrors)
        {
            Run(_location.Key, () => callback(instance));
        }
    }

    private static string IdentityOf(BodyName name) => name.Slot?.Name!.InCode ?? name.Member!.NameInCode;

    private static bool IsSetBySerializer(BodyName name) =>
        name.Member is { Set: not null, IsIgnored: false } member && (name.Slot is null || member.HasAppSetter);

    /// <summary>Files each member under what its name stands for, and returns the pairs for the object's binder.</summary>
    private KeyNode Sort(Slot? discriminator)
    {
        var pairs = new List<KeyCursor>();
        foreach (var json in _json.Element.EnumerateObject())
        {
            var name = _layout.Find(json.Name);
            var isDiscriminator = discriminator?.Name!.Matches(json.Name) == true;
            var isDropped = Contract is { RejectsUnknownNames: false, AddExtensionData: null };
            if (name is not null && !isDiscriminator)
            {
                Add(name, json);
            }
            else if (isDiscriminator || (isDropped && !Contract.MetadataNames.Contains(json.Name)))
            {
                // A name that nothing takes is still a key, which the app's options may reject.
                pairs.Add(new KeyCursor(JsonPair.ForMember(_json, json, key: null)));
            }
            else if (!Contract.MetadataNames.Contains(json.Name))
            {
                _unknown.Add(json);
            }
        }

        foreach (var (name, json) in _sent.Values.Where(sent => !(IsSetBySerializer(sent.Name) && MayBeSent(sent.Name))))
        {
            var pair = JsonPair.ForMember(_json, json, name.Slot?.Name!.Declared);
            var isAbsent = name.Member is { IgnoresNull: true } && json.Value.ValueKind == JsonValueKind.Null;
            pair.IsUsed = isAbsent || name.Member is { IsIgnored: true };
            if (name.Slot is not null && !isAbsent)
            {
                pairs.Add(new KeyCursor(pair));
            }
        }

        return new([.. pairs]);
    }

    /// <summary>The last value for a member counts, as in the serializer, but a name that only a query has does not override the contract's.</summary>
    private void Add(BodyName name, JsonProperty json)
    {
        var isContractName = Segment.SameName(name.Member?.Name, json.Name);
        if (
            isContractName
            || !_sent.TryGetValue(IdentityOf(name), out var earlier)
            || !Segment.SameName(earlier.Name.Member?.Name, earlier.Json.Name)
        )
        {
            _sent[IdentityOf(name)] = (name, json);
        }
    }

    /// <summary>Whether no guard, other source or route variable keeps the body from setting the member.</summary>
    private bool MayBeSent(BodyName name)
    {
        var member = name.Member!;
        var declared = Array.Find(_plan.Layout!.Declared, candidate =>
            Segment.SameName(candidate.Metadata.Name, member.NameInCode)
        );

        // A filter such as [Bind] lists what may be bound, so a field, which it cannot be asked about, is left out.
        var isFilteredOut = _filter is not null && (declared is null || !_filter(declared.Member?.Filtered ?? declared.Metadata));
        var isFromRoute =
            _route is not null && (_route.Names(member, out _) || (name.Slot is { } slot && _route.Names(slot.Name!)));
        return !isFilteredOut
            && !isFromRoute
            && !_layout.IsProtected(member)
            && name.Slot is not ({ NamesSource: true } or { IsIgnoredInJson: true });
    }

    /// <summary>Whether a required member may be missing from the body, because the query has it or something else will report it.</summary>
    private bool IsExcused(BodyName name)
    {
        if (!MayBeSent(name) || name.Member!.IsIgnored)
        {
            return true;
        }

        return name.Slot is { } slot
            && (
                slot.IsBindRequired || slot.IsRequiredMember || _location.Node.Any(cursor => cursor.TrySkipAny(slot.Name!.Paths))
            );
    }

    /// <summary>A private setter that the serializer uses is how such a member gets its route variable too.</summary>
    private void SetFromRoute(object instance)
    {
        if (_route is null)
        {
            return;
        }

        foreach (var member in _layout.SerializersOwn)
        {
            if (!_route.Names(member, out var text) || text is null)
            {
                continue;
            }

            var key = KeyOf(member.NameInCode);
            if (_route.Parse(text, member.Type) is { } value)
            {
                Run(key, () => member.Set!(instance, value));
            }
            else
            {
                _operation.RejectValue(_operation.Services.Catalog.SlotFor(member.Type), key, text, problem: null);
            }
        }
    }

    private ModelKey KeyOf(BodyName name) =>
        KeyOf(name.Slot is { } slot ? _location.Key.Format.NameOf(slot.Name!) : name.Member!.NameInCode);

    private ModelKey KeyOf(string name) => _location.Key.Entry(_location.Key.Format.Member(_location.Key.Text, name));

    private void Run(ModelKey key, Action appCode)
    {
        try
        {
            appCode();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            _operation.RejectThrown(key, exception);
        }
    }
}
