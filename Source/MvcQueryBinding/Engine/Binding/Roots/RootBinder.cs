using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>Binds one whole model. Every way in ends here: MVC's binder, its short cut, minimal APIs and calls by hand.</summary>
internal sealed class RootBinder(BindingServices services, Slot slot)
{
    private static readonly ValidationStateEntry NothingToValidate = new() { SuppressValidation = true };

    private readonly TypeBinder?[] _binders = new TypeBinder?[(int)BinderFeatures.All + 1];
    private readonly RootLocator _locator = new(services, slot);

    public BindingServices Services => services;

    public Slot Slot => slot;

    public SlotValidation Validation => field ??= services.Validation.Of(slot);

    /// <summary>Binds from any context, and leaves it as MVC's own binders would.</summary>
    public async Task BindModelAsync(ModelBindingContext context, IValueProvider[] providers, FieldRules? fields = null)
    {
        var isNameOptional =
            context is { IsTopLevelObject: true, BinderModelName: null }
            && slot.Name is { } name
            && context.FieldName == name.Declared;
        var request = new RootRequest(context.ModelName ?? "", context.FieldName)
        {
            IsTopLevel = context.IsTopLevelObject,
            IsNameOptional = isNameOptional,
            Existing = ExistingOf(context.Model, ModelOwner.App, context.IsTopLevelObject ? Access.Fixed : Access.Replaceable),
            Fields = fields,
            Filter = context.PropertyFilter,
        };
        var reader = new RequestReader(this, request, context) { Providers = providers, Source = context.BindingSource };
        Complete(context, reader, await Bind(reader));
    }

    /// <summary>A struct that was never set is absent, and not an object to update.</summary>
    public ExistingValue? ExistingOf(object? model, ModelOwner holder, Access access) =>
        model is null || slot.Defaults.IsZero(model) ? null : new(model, holder, access);

    public Bound<object?> Bind(RequestReader reader)
    {
        ReadLog.Current?.Add(reader);
        var (node, request) = (_locator.Locate(reader), reader.Request);
        var features =
            (node.HasSeveralSources ? BinderFeatures.Precedence : 0) | (request.Fields is null ? 0 : BinderFeatures.Fields);
        var binder = _binders[(int)features] ??= services.ComposerFor(features).Compose(slot);
        var bound = binder.BindBoxed(reader, new(node, reader.RootKey, request.Fields, request.Existing));
        return bound.IsPending ? FinishAsync(reader, bound) : Finish(reader, bound);
    }

    /// <summary>Puts the outcome into a context, with what MVC's validator must know.</summary>
    public void Complete(ModelBindingContext context, RequestReader reader, Bound<object?> bound)
    {
        var request = reader.Request;
        StateEntries.MarkValid(reader.State, reader.RootKey.Text);
        if (request.IsTopLevel && (!bound.IsAbsent || slot.Plan.IsComposite))
        {
            context.ModelName = reader.RootKey.Text;
        }

        if (bound.IsSet)
        {
            context.Result = ModelBindingResult.Success(bound.Value);
        }

        // The app's own binders have said how to validate what they made.
        foreach (var (model, entry) in reader.ContextIfAny is { } other && other != context ? other.ValidationState : [])
        {
            context.ValidationState[model] = entry;
        }

        // TryUpdateModelAsync validates a derived object by its own type, of which the plan knows nothing.
        if (
            bound.Value is { } value
            && context.ValidationState?.ContainsKey(value) == false
            && !(
                request is { Existing.ModelOwner: ModelOwner.App }
                && slot.Plan.IsObject
                && slot.Plan.For(value).Type != value.GetType()
            )
        )
        {
            PrepareValidation(context, reader, value, request.IsTopLevel);
        }
    }

    private async ValueTask<Bound<object?>> FinishAsync(RequestReader reader, Bound<object?> pending) =>
        Finish(reader, await pending);

    private Bound<object?> Finish(RequestReader reader, Bound<object?> bound) =>
        bound.IsAbsent && reader.Request.IsTopLevel ? Absent(reader) : bound;

    private Bound<object?> Absent(RequestReader reader)
    {
        if (
            services.Settings.RequireParameters
            && slot is { Declaration.Parameter: not null, IsRequirable: true, IsBindRequired: false }
        )
        {
            reader.RootKey = _locator.NamedKey(services.Keys);
            return reader.RefuseMissing(slot, slot.Name!.InErrors, slot.Name.InErrors);
        }

        return slot.Plan.Shape is { } shape ? AbsentCollection(reader, reader.Request, shape) : default;
    }

    /// <summary>MVC gives a collection parameter an empty one, and so has to enforce <c>[BindRequired]</c> here.</summary>
    private Bound<object?> AbsentCollection(RequestReader reader, RootRequest request, CollectionShape shape)
    {
        if (slot.IsBindRequired)
        {
            reader.RefuseMissing(slot, reader.RootKey.Text, request.FieldName);
        }

        try
        {
            return request.Existing is not null || !slot.Defaults.IsStated || !slot.AllowsNull
                ? new Bound<object?>(request.Existing?.Value ?? shape.Empty())
                : BindingStatus.Absent;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection cannot be empty.
            reader.Log(reader.RootKey, exception);
            return slot.IsMarkedNullable
                ? BindingStatus.Absent
                : reader.RefuseMissing(slot, request.FieldName, request.FieldName);
        }
    }

    private void PrepareValidation(ModelBindingContext context, RequestReader reader, object model, bool isTopLevel)
    {
        var isKnownValid = Validation.IsKnownValid(model);
        if (isKnownValid && !slot.Declaration.Receiver.IsComplexType)
        {
            return;
        }

        var targets = new ValidationTargets(services.Validation, reader.RootKey.Format, reader.Notes);
        context.ValidationState[model] =
            isKnownValid && isTopLevel
                ? NothingToValidate
                : new PlanValidation(context, services.Validation, targets, services.Sources.Logger).EntryFor(Validation, model);
    }
}
