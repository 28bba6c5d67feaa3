using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Stops a minimal API in which the framework's own binding would let the client set a member that is meant to come from a cookie
/// or a claim. No code of ours runs when such an endpoint is built, so routing is where it can be stopped.
/// </summary>
internal sealed class MinimalBodyGuard(IOptions<JsonOptions> json) : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<Endpoint, StrongBox<string?>> _members = [];

    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => MemberOf(endpoint) is not null);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.IsValidCandidate(i) || MemberOf(candidates[i].Endpoint) is not { } member)
            {
                continue;
            }

            var endpoint = candidates[i].Endpoint;
            var cause =
                $"{endpoint.DisplayName} reads it from the request. Move it to the model of a Query<T>, Route<T> or Form<T>.";
            var failing = new Endpoint(_ => throw KeylessFailure.Of(member, cause), endpoint.Metadata, endpoint.DisplayName);
            candidates.ReplaceEndpoint(i, failing, candidates[i].Values);
        }

        return Task.CompletedTask;
    }

    private static bool IsFromForm(ICustomAttributeProvider declaration) =>
        declaration.IsDefined(typeof(IFromFormMetadata), inherit: true);

    /// <summary>A <c>TryParse</c> method has nothing but the client's text, where a <c>BindAsync</c> method can ask for the user.</summary>
    private static bool IsParsedFromText(Type type)
    {
        var methods = (type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? type).GetMethods(
            BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy
        );
        bool Has(string name) => Array.Exists(methods, method => method.Name.EndsWith(name, StringComparison.Ordinal));

        return Has("TryParse") && !Has("BindAsync");
    }

    /// <summary>The handler's parameters, with the members of an [AsParameters] type in its place.</summary>
    private static IEnumerable<(ICustomAttributeProvider Declaration, Type Type)> InputsOf(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        if (!parameter.IsDefined(typeof(AsParametersAttribute)))
        {
            return [(parameter, type)];
        }

        var arguments = type.GetConstructors().SelectMany(constructor => constructor.GetParameters());
        return
        [
            .. arguments.Select(argument => (argument, argument.ParameterType)),
            .. type.GetProperties().Select(property => (property, property.PropertyType)),
        ];
    }

    private string? MemberOf(Endpoint endpoint) => _members.GetValue(endpoint, key => new(FindMember(key.Metadata))).Value;

    private string? FindMember(EndpointMetadataCollection metadata)
    {
        if (metadata.GetMetadata<ActionDescriptor>() is not null || metadata.GetMetadata<MethodInfo>() is not { } handler)
        {
            return null;
        }

        var parameters = handler.GetParameters();
        var inputs = parameters.SelectMany(InputsOf).ToArray();
        var groups = parameters
            .Where(parameter => parameter.IsDefined(typeof(AsParametersAttribute)))
            .Select(parameter => parameter.ParameterType);

        // The framework records the type of a JSON body, but only that of the first parameter from a form.
        var onlyOurs = metadata
            .GetOrderedMetadata<EndpointParameter>()
            .Select(ours => ours.ModelType)
            .Except(inputs.Select(input => input.Type));
        var bodies = metadata
            .GetOrderedMetadata<IAcceptsMetadata>()
            .Select(accepts => accepts.RequestType)
            .OfType<Type>()
            .Except(onlyOurs)
            .Where(type => !EndpointParameter.IsWrapper(type));
        var formsAndTexts = inputs
            .Where(input => IsFromForm(input.Declaration) || IsParsedFromText(input.Type))
            .Select(input => input.Type)
            .Where(type => !EndpointParameter.IsWrapper(type));
        return Array.Find(parameters, parameter => KeylessMembers.AttributeOf(parameter) is not null)?.Name
            ?? KeylessMembers.FindAmong(
                groups
                    .Concat(bodies.SelectMany(body => TypeGraph.Walk(body, TypesInJson)))
                    .Concat(formsAndTexts.SelectMany(type => TypeGraph.Walk(type, KeylessMembers.DeclaredInside)))
            );
    }

    /// <summary>The types that the app's serializer may make for a value of this type, or directly inside it.</summary>
    private IEnumerable<Type> TypesInJson(Type type)
    {
        var declared = KeylessMembers.DeclaredInside(type);
        if (AppCode.TryRun(() => json.Value.SerializerOptions.GetTypeInfo(type)) is not JsonTypeInfo contract)
        {
            return declared;
        }

        // What one of the app's converters makes cannot be known, so any derived type counts.
        var hasAppConverter = !DataTypes.IsFromFramework(contract.Converter.GetType()) && type != typeof(object);
        var converted = contract
            .Properties.Where(property => property.CustomConverter is not null)
            .Select(property => property.PropertyType);
        return declared
            .Concat(contract.Properties.Select(property => property.PropertyType))
            .Concat(contract.PolymorphismOptions?.DerivedTypes.Select(derived => derived.DerivedType) ?? [])
            .Concat(converted.Where(property => property != typeof(object)).SelectMany(DerivedTypes.Of))
            .Concat(hasAppConverter ? DerivedTypes.Of(type) : []);
    }
}
