using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>What one binder, ours or MVC's, made of a model: its value, and what ModelState says of its members after validation.</summary>
internal sealed class BindingOutcome
{
    private readonly HashSet<string> _recorded = [];

    /// <param name="slot">What was bound.</param>
    /// <param name="context">The context that the binder has just left. Its ModelState may have the entries of other models too.</param>
    /// <param name="earlierErrors">The errors that were there before this model was bound.</param>
    /// <param name="validator">Validates the model.</param>
    public BindingOutcome(
        Slot slot,
        ModelBindingContext context,
        HashSet<ModelError> earlierErrors,
        ObjectModelValidator validator
    )
    {
        Result = context.Result;
        Prefix = context.ModelName;

        var copy = ObservedRequest.Beside(context.ActionContext);
        foreach (var (key, entry) in context.ModelState.FindKeysWithPrefix(Prefix))
        {
            _recorded.UnionWith(MemberPath.Along(slot, Prefix, key).Select(member => member.Name));
            if (entry.Errors.Any(error => !earlierErrors.Contains(error)))
            {
                copy.ModelState.TryAddModelError(key, "");
            }
        }

        Validate(context, copy, validator);
        foreach (var (key, _) in copy.ModelState.Where(entry => entry.Value!.Errors.Count > 0))
        {
            Refused.Add(MemberPath.Along(slot, Prefix, key).LastOrDefault() ?? new("", slot));
        }
    }

    public ModelBindingResult Result { get; }

    public string Prefix { get; }

    public HashSet<MemberPath> Refused { get; } = [];

    /// <summary>Whether the binder found a value for the member, or for anything inside it.</summary>
    public bool HasRead(MemberPath member) => _recorded.Contains(member.Name);

    /// <summary>Does what <see cref="ParameterBinder"/> does after binding.</summary>
    private static void Validate(ModelBindingContext context, ActionContext copy, ObjectModelValidator validator)
    {
        var (result, metadata) = (context.Result, context.ModelMetadata);
        if (!result.IsModelSet && metadata.IsBindingRequired)
        {
            copy.ModelState.TryAddModelError(context.ModelName, "");
        }
        else if (result.IsModelSet || (metadata.IsRequired && context.IsTopLevelObject))
        {
            validator.Validate(copy, context.ValidationState, context.ModelName, result.Model, metadata);
        }
    }
}
