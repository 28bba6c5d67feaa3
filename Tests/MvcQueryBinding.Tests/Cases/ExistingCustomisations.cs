using System.ComponentModel;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Tests.Cases;

[TypeConverter(typeof(PointConverter))]
public record Point(int X, int Y);

public class PointConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        ((string)value).Split(',') is [var x, var y]
            ? new Point(int.Parse(x, culture), int.Parse(y, culture))
            : throw new FormatException();
}

public enum Country
{
    Norway,
    Peru,
}

public class CountryBinder : IModelBinderProvider, IModelBinder
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
        context.Metadata.UnderlyingOrModelType == typeof(Country) ? this : null;

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is { } code)
        {
            bindingContext.Result = ModelBindingResult.Success(code == "PE" ? Country.Peru : Country.Norway);
        }

        return Task.CompletedTask;
    }
}

public class UpperBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue is { } text)
        {
            bindingContext.Result = ModelBindingResult.Success(text.ToUpperInvariant());
        }

        return Task.CompletedTask;
    }
}

/// <summary>Overrides the query's <c>tenant</c>, as an app does that takes it from the signed-in user.</summary>
public class TenantValues : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        if (context.ActionContext.HttpContext.Request.Path.StartsWithSegments("/existing"))
        {
            var values = new QueryCollection(
                new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase) { ["tenant"] = "signed-in" }
            );
            context.ValueProviders.Add(new QueryStringValueProvider(BindingSource.Query, values, CultureInfo.InvariantCulture));
        }
        return Task.CompletedTask;
    }
}
