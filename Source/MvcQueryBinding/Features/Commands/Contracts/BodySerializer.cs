using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc.Formatters;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>The serializer that reads the app's <c>[FromBody]</c> models. Flat commands and OpenAPI ask it how a body is read.</summary>
internal abstract class BodySerializer
{
    private static readonly ConditionalWeakTable<Settings, BodySerializer> BySettings = [];

    private readonly ConcurrentDictionary<Type, BodyContract?> _contracts = new();

    /// <summary>Whether it allows comments and trailing commas, and its limit on depth.</summary>
    public abstract JsonReaderOptions Syntax { get; }

    public static BodySerializer Of(Settings settings) => BySettings.GetValue(settings, Find);

    /// <summary>Null if the serializer cannot describe the type, as when a source-generated context lacks it.</summary>
    public BodyContract? ContractOf(Type type) =>
        _contracts.GetOrAdd(
            Nullable.GetUnderlyingType(type) ?? type,
            static (key, self) => AppCode.TryRun(() => self.Describe(key)) as BodyContract,
            this
        );

    /// <summary>Reads a value that belongs to no member. It throws what the serializer throws.</summary>
    public abstract object? Read(JsonElement json, Type type);

    /// <summary>Whether the exception is the serializer's way to reject a value, and no fault in the app.</summary>
    public abstract bool IsRejection(Exception exception);

    /// <summary>Whether the app lets a client see the message of a rejection.</summary>
    public abstract bool ShowsMessages { get; }

    protected abstract BodyContract Describe(Type type);

    private static BodySerializer Find(Settings settings)
    {
        var formatter = settings
            .InputFormatters.OfType<InputFormatter>()
            .FirstOrDefault(candidate => candidate.SupportedMediaTypes.Contains("application/json"));
        return NewtonsoftSerializer.For(formatter)
            ?? (BodySerializer)
                new SystemTextJsonSerializer(
                    (formatter as SystemTextJsonInputFormatter)?.SerializerOptions ?? settings.Json,
                    settings.ShowsJsonErrors
                );
    }
}
