using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>What a name in a JSON object stands for.</summary>
/// <param name="Slot">The member as binding knows it. Null for one that only the serializer can set, such as a field.</param>
/// <param name="Member">The member as the serializer knows it. Null if it does not.</param>
internal sealed record BodyName(Slot? Slot, BodyMember? Member);

/// <summary>Matches the members of an object's plan with those of its JSON contract.</summary>
internal sealed class BodyLayout
{
    private static readonly ConditionalWeakTable<Plan, BodyLayout> ByPlan = [];
    private static readonly ConditionalWeakTable<Slot, BodyMember?> MembersBySlot = [];

    private readonly Plan _plan;
    private readonly Dictionary<string, BodyName> _exactNames = [];
    private readonly Dictionary<string, BodyName> _otherNames = new(StringComparer.OrdinalIgnoreCase);

    private BodyLayout(Plan plan, Settings settings)
    {
        _plan = plan;
        Contract = BodySerializer.Of(settings).ContractOf(plan.Type) is { IsObject: true } contract ? contract : new();
        var slots = plan.IsObject ? plan.Children.Where(slot => slot.Name is not null).ToArray() : [];
        foreach (var member in Contract.Members.Where(member => !member.IsExtensionData))
        {
            var name = new BodyName(
                Array.Find(slots, slot => slot.IsMember && slot.Name!.InCode == member.NameInCode)
                    ?? Array.Find(slots, slot => slot.IsMember && Segment.SameName(slot.Name!.InCode, member.NameInCode)),
                member
            );
            _exactNames.TryAdd(member.Name, name);
            if (Contract.IgnoresCase || IsLenient)
            {
                _otherNames.TryAdd(member.Name, name);
            }
        }

        foreach (var slot in slots.Where(slot => IsLenient || !slot.IsMember))
        {
            string[] names = [AttributeNameOf(slot, settings), slot.Name!.Declared, slot.Name.InErrors, .. slot.Name.Aliases];
            Array.ForEach(names, name => _otherNames.TryAdd(name, new BodyName(slot, MemberOf(slot, settings))));
        }
    }

    /// <summary>It is empty if the serializer does not read the type member by member.</summary>
    public BodyContract Contract { get; }

    /// <summary>The names of the contract's members.</summary>
    public IEnumerable<BodyName> Names => _exactNames.Values;

    /// <summary>The members that only the serializer can set, unless a guard or another source forbids it.</summary>
    public IEnumerable<BodyMember> SerializersOwn =>
        Names
            .Where(name => name.Slot is null)
            .Select(name => name.Member!)
            .Where(member => member is { Set: not null, IsIgnored: false } && !IsProtected(member));

    /// <summary>Whether the serializer would drop a name that it does not know, so that the names of a query may be accepted too.</summary>
    private bool IsLenient => Contract is { RejectsUnknownNames: false, AddExtensionData: null };

    public static BodyLayout Of(Plan plan, Settings settings) =>
        ByPlan.TryGetValue(plan, out var known) ? known : ByPlan.GetValue(plan, key => new(key, settings));

    /// <summary>What the serializer says of a member, if anything.</summary>
    public static BodyMember? MemberOf(Slot slot, Settings settings) =>
        MembersBySlot.TryGetValue(slot, out var known) ? known : MembersBySlot.GetValue(slot, key => FindMember(key, settings));

    /// <summary>The name that a member has in the app's JSON.</summary>
    public static string NameOf(Slot slot, Settings settings) =>
        MemberOf(slot, settings)?.Name ?? AttributeNameOf(slot, settings);

    /// <summary>Whether the app keeps a member out of its JSON, so that the client must not set it by any other way either.</summary>
    public static bool IsIgnored(Slot slot, Settings settings)
    {
        if (!slot.IsMember)
        {
            return false;
        }

        if (slot.IsIgnoredInJson)
        {
            return true;
        }

        if (MemberOf(slot, settings) is { } member)
        {
            return member.IsIgnored || member.IsExtensionData;
        }

        return slot.Declaration.Named.MetadataKind == ModelMetadataKind.Property && ContractOfOwner(slot, settings) is not null;
    }

    public BodyName? Find(string name) => _exactNames.GetValueOrDefault(name) ?? _otherNames.GetValueOrDefault(name);

    /// <summary>Whether an attribute forbids binding the member, or names a source for it.</summary>
    public bool IsProtected(BodyMember member)
    {
        if (KeylessMembers.Of(_plan.Type).ContainsKey(member.NameInCode))
        {
            return true;
        }

        if (
            _plan.Layout?.Declared.FirstOrDefault(declared => Segment.SameName(declared.Metadata.Name, member.NameInCode)) is
            { } known
        )
        {
            return known.IsGuarded || (known.Metadata.BindingSource is { } source && source != BindingSource.Custom);
        }

        return _plan
            .Type.GetMember(member.NameInCode, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(declaration => declaration.GetCustomAttributes())
            .Any(attribute =>
                attribute
                    is BindNeverAttribute
                        or EditableAttribute { AllowEdit: false }
                        or ReadOnlyAttribute { IsReadOnly: true }
                        or IBindingSourceMetadata
            );
    }

    /// <summary>The name by the member's attributes alone, for one that the contract does not list.</summary>
    private static string AttributeNameOf(Slot slot, Settings settings)
    {
        // A discriminator is no member in code, and has only one name.
        if (!slot.IsMember)
        {
            return slot.Name!.Written;
        }

        var name = slot.Name!.InCode;
        return JsonNames.Of(slot.Declaration) ?? settings.Json.PropertyNamingPolicy?.ConvertName(name) ?? name;
    }

    private static BodyContract? ContractOfOwner(Slot slot, Settings settings) =>
        slot.IsMember
        && KeylessMembers.OwnerOf(Declaration.IdentityOf(slot.Declaration.Named)) is { } owner
        && BodySerializer.Of(settings).ContractOf(owner) is { IsObject: true } contract
            ? contract
            : null;

    /// <summary>A constructor's parameter may differ from its property in letter case.</summary>
    private static BodyMember? FindMember(Slot slot, Settings settings)
    {
        var members = ContractOfOwner(slot, settings)?.Members ?? [];
        return Array.Find(members, member => member.NameInCode == slot.Name!.InCode)
            ?? Array.Find(members, member => Segment.SameName(member.NameInCode, slot.Name!.InCode));
    }
}
