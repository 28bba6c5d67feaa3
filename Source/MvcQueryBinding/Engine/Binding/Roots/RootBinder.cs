using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Binds one whole model. MVC's binder, its short cut, minimal APIs and <see cref="IQueryBinder"/> all call it. It has
/// <see cref="RootLocator"/> find the model's pairs, passes them to the slot's binder, and settles an absent model.
/// </summary>
internal sealed class RootBinder(BindingServices services, Slot slot)
{
    private static readonly ValidationStateEntry NothingToValidate = new() { SuppressValidation = true };

    // There is one binder for each combination of features, composed when a request first needs it.
    private readonly TypeBinder?[] _binders = new TypeBinder?[(int)BinderFeatures.All + 1];
    private readonly RootLocator _locator = new(services, slot);

    public BindingServices Services => services;

    public Slot Slot => slot;

    public SlotValidation Validation => field ??= services.Validation.Of(slot);

    /// <summary>Binds from any context, and leaves it as MVC's own binders would.</summary>
    public Task BindModelAsync(ModelBindingContext context, IValueProvider[] providers, FieldRules? fields = null) =>
        BindModelAsync(context, providers, CreateRequest(context, context.Model, fields));

    /// <inheritdoc cref="BindModelAsync(ModelBindingContext, IValueProvider[], FieldRules)" />
    public Task BindModelAsync(ModelBindingContext context, IValueProvider[] providers, RootRequest request)
    {
        var operation = new BindingOperation(this, request, context) { Providers = providers, Source = context.BindingSource };
        var bound = Bind(operation);
        if (bound.IsPending)
        {
            return CompleteAsync(context, operation, bound);
        }

        Complete(context, operation, bound);
        return Task.CompletedTask;
    }

    /// <summary>What a binding context asks for, with <paramref name="existing"/> as the object to update.</summary>
    public RootRequest CreateRequest(ModelBindingContext context, object? existing, FieldRules? fields = null)
    {
        var isNameOptional =
            context is { IsTopLevelObject: true, BinderModelName: null }
            && slot.Name is { } name
            && context.FieldName == name.Declared;

        // TryUpdateModelAsync has no way to hand a new object back to the app.
        var access = context.IsTopLevelObject ? Access.Fixed : Access.Replaceable;
        var existingValue = ExistingOf(existing, ModelOwner.App, access);
        return new RootRequest(context.ModelName ?? "", context.FieldName)
        {
            IsTopLevel = context.IsTopLevelObject,
            IsNameOptional = isNameOptional,
            Caller = CallerOf(context, existingValue),
            Existing = existingValue,
            Fields = fields,
            Filter = context.PropertyFilter,
        };
    }

    /// <summary>Describes the model that a caller wants updated. A struct that was never set counts as no model.</summary>
    public ExistingValue? ExistingOf(object? model, ModelOwner owner, Access access) =>
        model is null || slot.Defaults.IsZero(model) ? null : new(model, owner, access);

    public Bound<object?> Bind(BindingOperation operation)
    {
        ReadLog.Current?.Add(operation);

        var request = operation.Request;
        var (key, node) = _locator.Locate(operation);
        operation.RootKey = key;
        var location = new Location(node, key, request.Fields, request.Existing);
        var bound = GetBinder(node, request).BindBoxed(operation, location);
        if (bound.IsPending)
        {
            return FinishAsync(operation, bound);
        }

        return Finish(operation, bound);
    }

    /// <summary>Puts the outcome into a context, with what MVC's validator must know.</summary>
    public void Complete(ModelBindingContext context, BindingOperation operation, Bound<object?> bound)
    {
        var request = operation.Request;
        StateEntries.MarkValid(operation.State.ModelState, operation.RootKey.Text);
        if (request.IsTopLevel && (!bound.IsAbsent || slot.Plan.IsComposite))
        {
            context.ModelName = operation.RootKey.Text;
        }

        if (bound.IsSet)
        {
            context.Result = ModelBindingResult.Success(bound.Value);
        }

        CopyValidationState(operation.ContextIfAny, context);

        if (bound.Value is { } model && NeedsValidationEntry(context, request, model))
        {
            PrepareValidation(context, operation, model, request.IsTopLevel);
        }
    }

    /// <summary>A binding context is the one way in where the caller cannot say who it is.</summary>
    private static Caller CallerOf(ModelBindingContext context, ExistingValue? existing)
    {
        if (context.IsTopLevelObject && existing is not null)
        {
            return Caller.Update;
        }

        return context.ActionContext is IManualContext ? Caller.Manual : Caller.Action;
    }

    /// <summary>The app's own binders may have run in another context, and have said there how to validate what they made.</summary>
    private static void CopyValidationState(ModelBindingContext? from, ModelBindingContext to)
    {
        if (from is null || from == to)
        {
            return;
        }

        foreach (var (model, entry) in from.ValidationState)
        {
            to.ValidationState[model] = entry;
        }
    }

    private TypeBinder GetBinder(KeyNode node, RootRequest request)
    {
        var features = BinderFeatures.None;
        if (node.HasSeveralSources)
        {
            features |= BinderFeatures.Precedence;
        }

        if (request.Fields is not null)
        {
            features |= BinderFeatures.Fields;
        }

        // An interceptor may add the pairs of another source.
        if (request.Interceptor is not null)
        {
            features |= BinderFeatures.Intercepted | BinderFeatures.Precedence;
        }

        return _binders[(int)features] ??= services.ComposerFor(features).Compose(slot);
    }

    private async Task CompleteAsync(ModelBindingContext context, BindingOperation operation, Bound<object?> pending) =>
        Complete(context, operation, await pending);

    private async ValueTask<Bound<object?>> FinishAsync(BindingOperation operation, Bound<object?> pending) =>
        Finish(operation, await pending);

    private Bound<object?> Finish(BindingOperation operation, Bound<object?> bound)
    {
        if (bound.IsAbsent && operation.Request.IsTopLevel)
        {
            return BindAbsentModel(operation);
        }

        return bound;
    }

    private Bound<object?> BindAbsentModel(BindingOperation operation)
    {
        var isRequiredByOptions =
            services.Settings.RequireParameters
            && slot is { Declaration.Parameter: not null, IsRequirable: true, IsBindRequired: false };
        if (isRequiredByOptions)
        {
            operation.RootKey = _locator.NamedKey(services.Keys);
            return operation.RejectMissing(slot, key: slot.Name!.InErrors, name: slot.Name.InErrors);
        }

        if (slot.Plan.Shape is { } shape)
        {
            return BindAbsentCollection(operation, shape);
        }

        return BindingStatus.Absent;
    }

    /// <summary>MVC gives a collection parameter an empty collection, so <c>[BindRequired]</c> has to be enforced here.</summary>
    private Bound<object?> BindAbsentCollection(BindingOperation operation, CollectionShape shape)
    {
        var request = operation.Request;
        if (slot.IsBindRequired)
        {
            operation.RejectMissing(slot, operation.RootKey.Text, request.FieldName);
        }

        if (request.Existing is { } existing)
        {
            return new Bound<object?>(existing.Value);
        }

        try
        {
            var keepsDeclaredDefault = slot.Defaults.IsStated && slot.AllowsNull;
            if (keepsDeclaredDefault)
            {
                return BindingStatus.Absent;
            }

            return new Bound<object?>(shape.Empty());
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection type refuses to be empty.
            operation.Log(operation.RootKey, exception);
            if (slot.IsMarkedNullable)
            {
                return BindingStatus.Absent;
            }

            return operation.RejectMissing(slot, key: request.FieldName, name: request.FieldName);
        }
    }

    private bool NeedsValidationEntry(ModelBindingContext context, RootRequest request, object model)
    {
        if (context.ValidationState is null || context.ValidationState.ContainsKey(model))
        {
            return false;
        }

        // TryUpdateModelAsync validates a derived object by its own type, of which the plan knows nothing.
        var isAppsOwnObject = request is { Existing.ModelOwner: ModelOwner.App } && slot.Plan.IsObject;
        return !isAppsOwnObject || slot.Plan.For(model).Type == model.GetType();
    }

    private void PrepareValidation(ModelBindingContext context, BindingOperation operation, object model, bool isTopLevel)
    {
        var isKnownValid = Validation.IsKnownValid(model);
        if (isKnownValid && !slot.Declaration.Receiver.IsComplexType)
        {
            return;
        }

        if (isKnownValid && isTopLevel)
        {
            context.ValidationState[model] = NothingToValidate;
            return;
        }

        var targets = new ValidationTargets(services.Validation, operation.RootKey.Format, operation.Notes);
        var validation = new PlanValidation(context, services.Validation, targets, services.Sources.Logger);
        context.ValidationState[model] = validation.EntryFor(Validation, model);
    }
}
