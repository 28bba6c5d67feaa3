using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Wraps a binder that may know nothing of <see cref="FromClaimAttribute"/> and <see cref="FromCookieAttribute"/>, such as the one for
/// a body or one of the app's. It throws if that binder has given such a member a value, since the client may have chosen it.
/// </summary>
internal sealed class KeylessCheckBinder(IModelBinder inner, ModelMetadata metadata, bool readsBody) : IModelBinder
{
    /// <summary>An input formatter can never bind such a member, so a body model that declares one fails for every request.</summary>
    private readonly string? _memberOfBody = readsBody ? KeylessMembers.FindAnywhereIn(metadata.ModelType) : null;

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (_memberOfBody is not null)
        {
            throw Failure(_memberOfBody, bindingContext);
        }

        var valuesBefore = KeylessValues.In(bindingContext.Model).ToArray();
        var boundBefore = PersonalResponse.MembersBound(bindingContext.HttpContext).Count;

        await inner.BindModelAsync(bindingContext);

        // A binder that leaves the members to MVC has come back to this library for these.
        var boundByLibrary = PersonalResponse.MembersBound(bindingContext.HttpContext).Skip(boundBefore).ToList();
        var unchanged = valuesBefore.ToLookup(
            member => member.Owner,
            member => (member.Name, member.Value),
            ReferenceEqualityComparer.Instance
        );
        foreach (var (owner, name, value) in KeylessValues.In(bindingContext.Result.Model ?? bindingContext.Model))
        {
            var isAccountedFor =
                TryRemove(boundByLibrary, owner, name)
                || unchanged[owner].Contains((name, value))
                || KeylessValues.IsInitial(owner, name, value);
            if (!isAccountedFor)
            {
                throw Failure($"{owner.GetType().Name}.{name}", bindingContext);
            }
        }
    }

    /// <summary>Each time that the library has bound a member accounts for one object's value.</summary>
    private static bool TryRemove(List<Slot> bound, object owner, string name)
    {
        var index = bound.FindLastIndex(slot =>
            slot.Name!.Matches(name)
            && KeylessMembers.OwnerOf(Declaration.IdentityOf(slot.Declaration.Named))?.IsInstanceOfType(owner) == true
        );
        if (index >= 0)
        {
            bound.RemoveAt(index);
        }

        return index >= 0;
    }

    private InvalidOperationException Failure(string member, ModelBindingContext context)
    {
        var action = context.ActionContext.ActionDescriptor.DisplayName ?? "this request";
        var cause = readsBody
            ? $"{action} reads it from the body. Mark the parameter [FromRequest]."
            : $"in {action} a binder, parser or converter for '{metadata.ModelType}' has set it. Move the member to a model that has none.";
        return KeylessFailure.Of(member, cause);
    }
}
