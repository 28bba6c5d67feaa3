using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides for <see cref="ObjectPlan"/> whether a type is nothing but a wrapper around one member.</summary>
internal static class Wrappers
{
    private const int MaxDepth = 8;

    /// <summary>
    /// The only member that can be bound, if it is a single value. It may be anything in a type that says it stands for
    /// its member by converting from it implicitly, as an option type does.
    /// </summary>
    public static Member? MemberOf(Plan plan)
    {
        if (OnlyMember(plan) is not { } only)
        {
            return null;
        }

        if (Innermost(only.Slot.Plan) is not { } innermost)
        {
            return null;
        }

        return innermost.IsScalar || ConvertsFrom(plan.Type, only.Slot.Type) ? only : null;
    }

    /// <summary>Follows a chain of objects with one member each. Returns null for one that seems to lead back to itself.</summary>
    private static Plan? Innermost(Plan plan)
    {
        for (var depth = 0; depth <= MaxDepth; depth++)
        {
            if (plan is not { IsObject: true, Discriminator: null } || OnlyMember(plan) is not { } member)
            {
                return plan;
            }

            plan = member.Slot.Plan;
        }

        return null;
    }

    private static Member? OnlyMember(Plan plan)
    {
        if (plan.Layout is not { Construction.Create: not null } layout || layout.Members.Count(member => member.IsSettable) != 1)
        {
            return null;
        }

        if (layout.Members.Where(layout.CanReceive).ToArray() is not [var only])
        {
            return null;
        }

        return only.Slot is { Source: null, Plan: { IsForeign: false, IsFile: false } } ? only : null;
    }

    private static bool ConvertsFrom(Type type, Type member) =>
        type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Any(method =>
                method.Name == "op_Implicit" && method.ReturnType == type && method.GetParameters()[0].ParameterType == member
            );
}
