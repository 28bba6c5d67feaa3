using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.ModelBinders;

/// <summary>Actions as a site with views has them. Each answers with its model and all of its ModelState.</summary>
public class StockFirstController : ControllerBase
{
    [Route("offer")]
    public object Create(Offer offer) => Answer(offer);

    [Route("offer/edit")]
    public async Task<object> Edit(string prefix = "")
    {
        var offer = new Offer { Price = 500, Stock = 7, Main = new() { Name = "kept" } };
        await TryUpdateModelAsync(offer, prefix);
        return Answer(offer);
    }

    [Route("sheet")]
    public object Post(Sheet sheet) => Answer(sheet);

    [Route("nulls"), AddsFactory(typeof(NullValues))]
    public object Nulls(Sheet sheet) => Answer(sheet);

    [Route("jquery"), AddsFactory(typeof(JQueryQueryStringValueProviderFactory))]
    public object Limits(Dictionary<string, int> limits) => Answer(limits);

    [Route("encoded"), AddsFactory(typeof(EncodedForm))]
    public object Encoded(Sheet sheet) => sheet;

    [Route("between"), AddsFactory(typeof(JQueryQueryStringValueProviderFactory), position: 1)]
    public object Between(Sheet sheet) => sheet;

    [Route("twins")]
    public object Twins(Twin<Twin<Twin<Leaf>>> twins) => Answer(twins);

    [Route("must")]
    public object Need(Must must) => Answer(must);

    [Route("shop/{category}")]
    public object Add(Product product) => Answer(product);

    [Route("rename")]
    public async Task<object> Rename()
    {
        var product = new Product { Category = new() { Name = "Toys" } };
        await TryUpdateModelAsync(product);
        return Answer(product);
    }

    [Route("listing")]
    public object List(int? page, Listing listing) => Answer(new { page, listing });

    [Route("coded")]
    public object Code(Coded coded) => new { kind = coded.Kind.Name, usual = Coded.Usual.Name };

    [Route("account")]
    public object Join([Bind("Name")] Account account) => Answer(account.Role);

    [Route("account/any")]
    public object JoinAs([Bind("Name", "$type")] Account account) => new { account.Role };

    [Route("item")]
    public object Stock(Item item) => Answer(new { item.Type, made = item.GetType().Name });

    [Route("headers")]
    public object Read([InHeader] string? token, [InHeader] int[] ids) => Answer(new { token, ids });

    [Route("graph")]
    public object Graph(Entity<string> entity) => new { entity.Name };

    [Route("mixed")]
    public object Mixed(List<MixedRow> rows) => new { sum = rows.Sum(row => row.Qty + row.Bonus) };

    private object Answer(object? model) => new
    {
        model,
        ModelState.IsValid,
        state = ModelState.ToDictionary(
            entry => entry.Key,
            entry => new { entry.Value.RawValue, entry.Value.AttemptedValue, errors = entry.Value.Errors.Select(error => error.ErrorMessage) }),
    };

    public class Offer
    {
        public decimal Price { get; set; } = 9.99m;
        [DefaultValue(3)] public int Stock { get; set; } = 3;
        public string? Title { get; set; }
        public Row? Main { get; set; }
    }

    public class Row
    {
        public string? Name { get; set; }
        public int? Qty { get; set; }
    }

    public class MixedRow
    {
        public int Qty { get; set; }
        [FromQuery] public int Bonus { get; set; }
    }

    public class Sheet
    {
        public bool[]? Flags { get; set; }
        public List<Row>? Rows { get; set; }
        public Row? Main { get; set; }
        public string[]? Notes { get; set; }
        public Dictionary<string, int>? Limits { get; set; }
        public bool Agree { get; set; }
        [DisplayFormat(ConvertEmptyStringToNull = false)] public string? Raw { get; set; } = "unset";
    }

    public class Twin<T>
    {
        [FromHeader] public string? Ids { get; set; }
        public T? First { get; set; }
        public T? Second { get; set; }
    }

    public class Leaf
    {
        [FromHeader] public string? Unsent { get; set; }
    }

    public class Must
    {
        [Required] public List<int>? Ids { get; set; }
        [Required] public List<string>? Tags { get; set; }
    }

    public class Category
    {
        public string? Name { get; set; }
    }

    public class Product
    {
        public string? Title { get; set; }
        public Category? Category { get; set; }
    }

    public class Listing
    {
        public Category? Page { get; set; } = new() { Name = "first" };
    }

    public class Coded
    {
        public static readonly Category Usual = new() { Name = "usual" };
        public Category Kind { get; set; } = Usual;
    }

    [JsonDerivedType(typeof(Admin), "admin")]
    public class Account
    {
        public string? Name { get; set; }
        [BindNever] public string Role { get; set; } = "user";
    }

    public class Admin : Account
    {
        public Admin() => Role = "admin";
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "type"), JsonDerivedType(typeof(Book), "book")]
    public class Item
    {
        public string? Type { get; set; }
    }

    public class Book : Item;

    public class Entity<T>
    {
        [ModelBinder(typeof(UpperBinder))] public string? Id { get; set; }
        public string? Name { get; set; }
        public Entity<byte>? A { get; set; }
        public Entity<short>? B { get; set; }
        public Entity<int>? C { get; set; }
        public Entity<long>? D { get; set; }
        public Entity<char>? E { get; set; }
        public Entity<bool>? F { get; set; }
        public Entity<float>? G { get; set; }
        public Entity<uint>? H { get; set; }
        public Entity<ulong>? I { get; set; }
    }

    [AttributeUsage(AttributeTargets.Parameter)]
    private sealed class InHeaderAttribute : Attribute, IParameterModelConvention
    {
        public void Apply(ParameterModel parameter) => parameter.BindingInfo = new() { BindingSource = BindingSource.Header };
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class AddsFactoryAttribute(Type factory, int position = 0) : Attribute, IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context) =>
            context.ValueProviderFactories.Insert(position, (IValueProviderFactory)Activator.CreateInstance(factory));

        public void OnResourceExecuted(ResourceExecutedContext context) { }
    }

    private sealed class EncodedForm : IValueProviderFactory
    {
        public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var form = await context.ActionContext.HttpContext.Request.ReadFormAsync();
            var encoded = form.ToDictionary(
                field => field.Key,
                field => new StringValues([.. field.Value.Select(System.Net.WebUtility.HtmlEncode)]),
                StringComparer.OrdinalIgnoreCase);
            context.ValueProviders.Add(new FormValueProvider(BindingSource.Form, new FormCollection(encoded), null));
        }
    }

    private sealed class NullValues : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var values = new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase)
            {
                ["raw"] = new string[] { null },
                ["notes"] = new[] { "a", null, "b" },
            };
            context.ValueProviders.Add(new QueryStringValueProvider(BindingSource.Query, new QueryCollection(values), null));
            return Task.CompletedTask;
        }
    }
}
