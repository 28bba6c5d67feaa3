using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>One value that a client can send: an action's parameter, or a member of one.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Source">Where it is sent; null if anywhere.</param>
/// <param name="Slot">How it binds.</param>
/// <param name="Default">What it is when it is absent.</param>
/// <param name="IsRequired">Whether being absent is an error.</param>
internal sealed record Input(string Name, BindingSource? Source, Slot Slot, object? Default, bool IsRequired)
{
    /// <summary>The inputs of an action, each parameter with what it was opened into.</summary>
    public static IEnumerable<Input> Of(ActionDescriptor action, PlanCatalog catalog)
    {
        var declared = Describable(action)
            .Select(parameter => (Metadata: Declaration.MetadataOf(parameter, catalog.Metadata), Info: parameter.BindingInfo));
        var wrapped = action
            .EndpointMetadata.OfType<QueryParameter>()
            .Select(parameter =>
                (
                    Metadata: parameter.MetadataFrom(catalog.Metadata),
                    Info: (BindingInfo?)new BindingInfo { BindingSource = BindingSource.Query }
                )
            );
        return declared.Concat(wrapped).SelectMany(parameter => OfParameter(parameter.Metadata, parameter.Info, catalog));
    }

    /// <summary>The parameters that are sent in the URL. The generators do well enough with bodies, forms and headers.</summary>
    public static IEnumerable<ParameterDescriptor> Describable(ActionDescriptor action) =>
        Declaration
            .ParametersOf(action)
            .Where(parameter =>
                parameter.BindingInfo?.BindingSource is not { } source
                || source == BindingSource.Query
                || source == BindingSource.Path
                || source == FromMatrixAttribute.Source
            );

    /// <summary>The members of an object that a client can set.</summary>
    public static IEnumerable<Input> MembersOf(Slot slot, ObjectPlan plan)
    {
        var layout = plan.Layout;
        var (sample, other) = (layout.Sample(), layout.Sample());
        var filters = slot.Filters.Append(layout.Filter).Select(provider => provider?.PropertyFilter).ToArray();
        foreach (
            var member in layout.Members.Where(member =>
                layout.CanReceive(member) && filters.All(filter => filter?.Invoke(member.Filtered) != false)
            )
        )
        {
            object? Initial(object? instance) => member.Argument < 0 ? member.PeekIn(instance) : null;

            var absent = Member.Peek(() => member.Slot.Defaults.WhenAbsent(Initial(sample)));
            if (absent is null && member.Slot.Plan is ObjectPlan { Layout.Construction.Create: null })
            {
                continue;
            }

            var isRequired =
                member.Slot.IsBindRequired
                || member.MustBePresent
                || (
                    member.Slot.HasRequiredValidator
                    && member.Slot.Defaults.IsZero(absent)
                    && (member.Slot.AllowsNull || member.Slot.Plan is ListPlan)
                );

            // An initialiser such as Guid.NewGuid() leaves no default to speak of.
            var isSteady = member.Slot.Plan is not ScalarPlan || Equals(Initial(sample), Initial(other));
            yield return new(member.Name.Written, member.Slot.Source, member.Slot, isSteady ? absent : null, isRequired);
        }
    }

    private static IEnumerable<Input> OfParameter(ModelMetadata metadata, BindingInfo? info, PlanCatalog catalog)
    {
        if (!metadata.IsBindingAllowed)
        {
            return [];
        }

        var source = info?.BindingSource ?? metadata.BindingSource;
        var slot =
            source == FromMatrixAttribute.Source
                ? catalog.SlotFor(new Declaration(metadata), null, metadata.ModelType)
                : catalog.SlotFor(metadata, info);
        var prefix = info?.BinderModelName ?? metadata.BinderModelName;
        var isRequired =
            slot.IsBindRequired
            || (slot.HasRequiredValidator && slot.Plan is not CollectionPlan)
            || (catalog.Settings.RequireParameters && slot.IsRequirable);
        var whole = new Input(
            slot.Plan is ObjectPlan || slot.Plan.Type == typeof(PageRequest) ? prefix ?? "" : prefix ?? slot.Name!.Written,
            source,
            slot,
            slot.Defaults.Stated,
            isRequired
        );
        return Open(whole, isParameter: true);
    }

    /// <summary>A parameter's members are inputs each, and so are those of a member whose name is empty.</summary>
    private static IEnumerable<Input> Open(Input input, bool isParameter, int depth = 0) =>
        input.Slot.Plan is ObjectPlan model && (isParameter || input.Name.Length == 0) && depth < 8
            ? MembersOf(input.Slot, model)
                .SelectMany(member =>
                    Open(
                        member with
                        {
                            Name = ModelNames.CreatePropertyModelName(input.Name, member.Name),
                            Source = member.Source ?? input.Source,
                        },
                        isParameter: false,
                        depth + 1
                    )
                )
            : [input];
}
