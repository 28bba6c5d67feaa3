using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Finds the member that a type is nothing but a wrapper of.</summary>
internal static class Wrappers
{
    private const int MaxDepth = 8;

    /// <summary>
    /// The only member that can be bound, if it is a single value. It may be anything in a type that says it stands for
    /// its member by converting from it implicitly, as an option type does.
    /// </summary>
    public static Member? MemberOf(Plan plan)
    {
        var only = OnlyMember(plan);
        var inner = only?.Slot.Plan;
        for (var depth = 0; inner is { IsObject: true, Discriminator: null } next && OnlyMember(next) is { } member; depth++)
        {
            // A chain that leads back to itself wraps nothing.
            if (depth == MaxDepth)
            {
                return null;
            }

            inner = member.Slot.Plan;
        }

        return inner is { IsScalar: true } || (only is not null && ConvertsFrom(plan.Type, only.Slot.Type)) ? only : null;
    }

    private static Member? OnlyMember(Plan plan) =>
        plan.Layout is { Construction.Create: not null } layout
        && layout.Members.Count(member => member.IsSettable) == 1
        && layout.Members.Where(layout.CanReceive).ToArray()
            is [{ Slot: { Source: null, Plan: { IsForeign: false, IsFile: false } } } only]
            ? only
            : null;

    private static bool ConvertsFrom(Type type, Type member) =>
        type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Any(method =>
                method.Name == "op_Implicit" && method.ReturnType == type && method.GetParameters()[0].ParameterType == member
            );
}
