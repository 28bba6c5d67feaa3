using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.MinimalApis;

/// <summary>What a minimal API endpoint needs in order to read a form.</summary>
internal static class FormReading
{
    /// <summary>Asks for what the framework asks of its own form parameters: an antiforgery token, and a form's content type.</summary>
    public static void AddMetadata(EndpointBuilder builder)
    {
        // The last such item counts, and a group's DisableAntiforgery has been applied already.
        builder.Metadata.Insert(0, new RequireAntiforgeryTokenAttribute());
        if (!builder.Metadata.OfType<IAcceptsMetadata>().Any())
        {
            // Microsoft's OpenAPI generator throws on a body without a type, and the model's own would show its claims.
            builder.Metadata.Add(
                new AcceptsMetadata(["multipart/form-data", "application/x-www-form-urlencoded"], typeof(object))
            );
        }
    }

    /// <summary>Whether the parameter, or a member at any depth, comes from the form.</summary>
    public static bool IsNeededBy(BoundParameter parameter) =>
        parameter.Source == BindingSource.Form || parameter.Slot.Plan.HasSlotInside(slot => slot.Source == BindingSource.Form);

    /// <summary>False, with an error, if the body is not a form or lacks its antiforgery token.</summary>
    public static bool MayRead(ManualRequest request, ManualBinder binder)
    {
        if (HasUntypedBody(request.Http))
        {
            request.Action.ModelState.TryAddModelException(
                "",
                new UnsupportedContentTypeException("The body has no content type.")
            );
            return false;
        }

        if (request.Http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false })
        {
            var message = binder.Services.Settings.Messages.Format(Messages.InvalidAntiforgeryToken);
            request.Action.ModelState.AddError(request.Action, "", message, QueryErrorCode.Malformed);
            return false;
        }

        return true;
    }

    /// <summary>Runs all the app's factories. False, with an error, if the form must not or cannot be read.</summary>
    public static async Task<bool> TryReadAsync(ManualRequest request, ManualBinder binder)
    {
        if (!MayRead(request, binder))
        {
            return false;
        }

        var action = request.Action;
        try
        {
            await request.UseFactoriesAsync(binder.Factories);
            return true;
        }
        catch (ValueProviderException unreadable)
        {
            action.ModelState.AddError(action, "", unreadable.Message, QueryErrorCode.Malformed);
            return false;
        }
    }

    /// <summary>Whether a <see cref="Form{T}"/> was sent a body without a content type. Routing rejects every other that is no form.</summary>
    public static bool HasUntypedBody(HttpContext http)
    {
        if (
            http.Request.ContentType is not null
            || http.Features.Get<IHttpRequestBodyDetectionFeature>() is not { CanHaveBody: true }
        )
        {
            return false;
        }

        var parameters = http.GetEndpoint()?.Metadata.GetOrderedMetadata<EndpointParameter>() ?? [];
        return parameters.Any(parameter => parameter.Source == BindingSource.Form);
    }
}
