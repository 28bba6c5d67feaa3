using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace MvcQueryBinding.Tests.Observing;

/// <summary>Observing in an app whose own provider comes first, and wraps MVC's binder for every string or for every row.</summary>
public class ObservedAppBinderTests
{
    [TestCase(typeof(string), "/tags?tags=a&tags=a", "", false)]
    [TestCase(typeof(string), "/tags?tags=a,b", "changed", true)]
    [TestCase(typeof(string), "/tags?tags=[1]", "changed", true)]
    [TestCase(typeof(string), "/row?sku_raw[]=a", "", true)]
    [TestCase(typeof(Row), "/rows?rows[0].sku=a", "", false)]
    [TestCase(typeof(Row), "/rows?rows[0][sku]=a", "", true)]
    [TestCase(typeof(Row), "/rows?rows[0].junk=a&rows[1].sku=b", "gained", true)]
    [TestCase(typeof(Owner), "/owner?unchecked.qty=", "accepted", false)]
    [TestCase(typeof(Guid), "/order?rows[1].qty=0", "gained refused", false)]
    public async Task What_the_binder_might_do_otherwise_is_reported_or_counted_as_not_compared(
        Type wrapped,
        string target,
        string kinds,
        bool isNotCompared
    )
    {
        await using var app = await StartAsync(new(wrapped));
        using var differences = new DifferenceCounts(app);
        using var notCompared = new DifferenceCounts(app.Services, "mvcquerybinding.not_compared");

        await app.GetAsync(target);

        differences.Kinds.ShouldBe(kinds);
        notCompared.Measurements.Count.ShouldBe(isNotCompared ? 1 : 0);
    }

    [Test]
    public async Task An_entry_that_MVC_finds_at_its_second_try_is_no_difference()
    {
        await using var app = await StartAsync(new(typeof(Row)));
        using var differences = new DifferenceCounts(app);

        var answer = await app.PostFormAsync("/entries", "entries[k][sku]=a");

        answer.ShouldBeJson("""{"k":{"sku":"a","qty":1}}""");
        differences.Kinds.ShouldBeEmpty();
    }

    [Test]
    public async Task The_key_of_the_entry_that_holds_a_member_is_masked()
    {
        await using var app = await StartAsync(new(typeof(Row)));

        await app.GetAsync("/entries?entries[secret].sku=a&entries[secret][qty]=2");

        app.Logs.Lines.ShouldContain(line =>
            line.Contains("Row.Qty would be gained for the key '*.qty'", StringComparison.Ordinal)
        );
        app.Logs.Lines.ShouldNotContain(line => line.Contains("secret", StringComparison.Ordinal));
    }

    [Test]
    public async Task The_binder_for_the_elements_of_a_header_runs_once()
    {
        var provider = new WrappingProvider(typeof(string));
        await using var app = await StartAsync(provider);
        app.Client.DefaultRequestHeaders.Add("tags", "a");

        (await app.GetAsync("/header")).ShouldBeJson("""["a"]""");

        provider.Calls.ShouldBe(1);
    }

    private static Task<TestApp> StartAsync(WrappingProvider provider) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding()
                    .AddMvcOptions(options => options.ModelBinderProviders.Insert(0, provider))
                    .Services.AddLogging(logging => logging.AddFilter("MvcQueryBinding", LogLevel.Information)),
            settings: ["Observe=true"]
        );

    public class Row
    {
        [Required]
        public string? Sku { get; set; }

        [Range(1, 9)]
        public int Qty { get; set; } = 1;
    }

    public class Owner
    {
        [ValidateNever]
        public Row? Unchecked { get; set; }
    }

    public class Order
    {
        [Required]
        public string? Name { get; set; }

        public List<Row>? Rows { get; set; }
    }

    public class Api : ControllerBase
    {
        [HttpGet("tags")]
        public object Get([FromQuery] List<string> tags) => Ok(tags);

        [HttpGet("header")]
        public object Get([FromHeader] string[] tags) => Ok(tags);

        [HttpGet("row")]
        public object Get([FromQuery] Row row) => Ok(row);

        [HttpGet("rows")]
        public object Get([FromQuery] List<Row> rows) => Ok(rows);

        [Route("entries")]
        public object Get(Dictionary<string, Row> entries) => Ok(entries);

        [HttpGet("owner")]
        public object Get([FromQuery] Owner owner) => Ok(owner);

        [HttpGet("order")]
        public object Get([FromQuery] Order order) => Ok(order);
    }

    private sealed class WrappingProvider(Type wrapped) : IModelBinderProvider
    {
        public int Calls { get; private set; }

        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            if (context.Metadata.ModelType != wrapped || context.BindingInfo.BindingSource is { IsGreedy: true })
            {
                return null;
            }

            var inner = new ComplexObjectModelBinderProvider().GetBinder(context)
                ?? new SimpleTypeModelBinder(wrapped, NullLoggerFactory.Instance);
            return new Binder(this, inner);
        }

        private sealed class Binder(WrappingProvider provider, IModelBinder inner) : IModelBinder
        {
            public Task BindModelAsync(ModelBindingContext bindingContext)
            {
                provider.Calls++;
                return inner.BindModelAsync(bindingContext);
            }
        }
    }
}
