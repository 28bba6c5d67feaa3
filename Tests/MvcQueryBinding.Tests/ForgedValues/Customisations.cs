using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>What apps register. Each is added after the library, and those in a post-configure step have the last word.</summary>
internal static class Customisations
{
    public static Dictionary<string, Action<IMvcBuilder>> All { get; } =
        new()
        {
            ["a string binder first"] = mvc =>
                mvc.AddMvcOptions(options => options.ModelBinderProviders.Insert(0, new TrimmedStrings())),
            ["a string binder first, late"] = Late(options => options.ModelBinderProviders.Insert(0, new TrimmedStrings())),
            ["a binder that reads the request"] = Late(options => options.ModelBinderProviders.Insert(4, new RawStrings())),
            ["a binder that reads JSON"] = Late(options => options.ModelBinderProviders.Insert(0, new JsonOrMembers())),
            ["a value provider first"] = Late(options => options.ValueProviderFactories.Insert(0, new EveryOwner())),
            ["a metadata provider last"] = Late(options => options.ModelMetadataDetailsProviders.Add(new StringsFromQuery())),
            ["a convention"] = mvc => mvc.AddMvcOptions(options => options.Conventions.Add(new StringsFromQuery())),
            ["Newtonsoft.Json"] = mvc =>
                mvc.AddNewtonsoftJson(json =>
                    json.SerializerSettings.SerializationBinder = new LoadedTypes(json.SerializerSettings)
                ),
        };

    /// <summary>It is tried alone, because it stops most endpoints.</summary>
    public static void ReplaceBinderFactory(IMvcBuilder mvc)
    {
        All["a string binder first"](mvc);
        mvc.Services.AddSingleton<IModelBinderFactory, ModelBinderFactory>();
    }

    private static Action<IMvcBuilder> Late(Action<MvcOptions> configure) => mvc => mvc.Services.PostConfigure(configure);

    /// <summary>Reads Request.Query, and so passes over the value providers.</summary>
    private sealed class RawStrings : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(string) ? this : null;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var text = (string?)bindingContext.HttpContext.Request.Query[bindingContext.ModelName]
                ?? bindingContext.ValueProvider.GetValue(bindingContext.FieldName).FirstValue
                ?? bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue;
            bindingContext.Result = text is null ? default : ModelBindingResult.Success(text);
            return Task.CompletedTask;
        }
    }

    /// <summary>Deserializes a JSON value, and leaves any other request to MVC's binder for objects.</summary>
    private sealed class JsonOrMembers : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            var isGenerated = context.Metadata.ModelType is { IsClass: true, Namespace: ['P', ..] };
            var members =
                isGenerated && context.BindingInfo.BindingSource is null
                    ? new ComplexObjectModelBinderProvider().GetBinder(context)
                    : null;
            return members is null ? null : new Binder(members);
        }

        private sealed class Binder(IModelBinder members) : IModelBinder
        {
            public Task BindModelAsync(ModelBindingContext bindingContext)
            {
                if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is not ['{', ..] json)
                {
                    return members.BindModelAsync(bindingContext);
                }

                bindingContext.Result = ModelBindingResult.Success(
                    JsonSerializer.Deserialize(json, bindingContext.ModelType, JsonSerializerOptions.Web)
                );
                return Task.CompletedTask;
            }
        }
    }

    private sealed class EveryOwner : IValueProviderFactory, IValueProvider
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            context.ValueProviders.Add(this);
            return Task.CompletedTask;
        }

        public bool ContainsPrefix(string prefix) => prefix.EndsWith("owner", StringComparison.OrdinalIgnoreCase);

        public ValueProviderResult GetValue(string key) => ContainsPrefix(key) ? new(Forgery.Value) : ValueProviderResult.None;
    }

    private sealed class StringsFromQuery : IBindingMetadataProvider, IParameterModelConvention
    {
        public void CreateBindingMetadata(BindingMetadataProviderContext context)
        {
            if (context.Key is { Name: not null } key && key.ModelType == typeof(string))
            {
                context.BindingMetadata.BindingSource = BindingSource.Query;
                context.BindingMetadata.BinderType = null;
            }
        }

        public void Apply(ParameterModel parameter)
        {
            if (parameter.ParameterType == typeof(string))
            {
                parameter.BindingInfo = new() { BindingSource = BindingSource.Query };
            }
        }
    }

    /// <summary>Lets $type name a generated type, whose assembly cannot be loaded by name.</summary>
    private sealed class LoadedTypes : Newtonsoft.Json.Serialization.DefaultSerializationBinder
    {
        public LoadedTypes(Newtonsoft.Json.JsonSerializerSettings settings) =>
            settings.TypeNameHandling = Newtonsoft.Json.TypeNameHandling.Auto;

        public override Type BindToType(string? assemblyName, string typeName) =>
            AppDomain.CurrentDomain.GetAssemblies().First(assembly => assembly.GetName().Name == assemblyName).GetType(typeName);
    }
}

public sealed class TrimmedStrings : IModelBinderProvider, IModelBinder
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
        context.Metadata.ModelType == typeof(string) ? this : null;

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var text = bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue;
        bindingContext.Result = text is null ? default : ModelBindingResult.Success(text.Trim());
        return Task.CompletedTask;
    }
}

/// <summary>Polymorphism as apps wrote it before there was an attribute for it.</summary>
public sealed class ReadAs<TBase, TDerived> : JsonConverter<TBase>
    where TDerived : TBase
{
    public override TBase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<TDerived>(ref reader, options);

    public override void Write(Utf8JsonWriter writer, TBase value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, (TDerived)value, options);
}
