using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Does for minimal APIs what <see cref="BodyGuard"/> does for actions. No code of ours runs when such an endpoint is built, so
/// routing is where it can be stopped.
/// </summary>
internal sealed class MinimalBodyGuard : MatcherPolicy, IEndpointSelectorPolicy
{
    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => FindMember(endpoint) is not null);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.IsValidCandidate(i) || FindMember(candidates[i].Endpoint) is not { } member)
            {
                continue;
            }

            var endpoint = candidates[i].Endpoint;
            var message =
                $"'{member}' is meant to come from a cookie or a claim, but {endpoint.DisplayName} reads it from the body. Move it to the model of a Query<T>, Route<T> or Form<T>.";
            var failing = new Endpoint(
                _ => throw new InvalidOperationException(message),
                endpoint.Metadata,
                endpoint.DisplayName
            );
            candidates.ReplaceEndpoint(i, failing, candidates[i].Values);
        }

        return Task.CompletedTask;
    }

    private static string? FindMember(Endpoint endpoint)
    {
        var metadata = endpoint.Metadata;
        if (metadata.GetMetadata<ActionDescriptor>() is not null || metadata.GetMetadata<MethodInfo>() is not { } handler)
        {
            return null;
        }

        // The framework records the type of a JSON body, but only that of the first parameter from a form.
        var bodies = metadata.GetOrderedMetadata<IAcceptsMetadata>().Select(accepts => accepts.RequestType).OfType<Type>();
        var forms = handler.GetParameters().Where(parameter => parameter.IsDefined(typeof(IFromFormMetadata), inherit: false));
        var ours = metadata.GetOrderedMetadata<EndpointParameter>().Select(parameter => parameter.ModelType);
        return bodies
            .Except(ours)
            .Concat(forms.Select(parameter => parameter.ParameterType))
            .Select(KeylessMembers.FindAnywhereIn)
            .FirstOrDefault(member => member is not null);
    }
}
