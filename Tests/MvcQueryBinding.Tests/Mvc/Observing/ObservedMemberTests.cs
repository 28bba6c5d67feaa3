using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Observing;

/// <summary>Members whose validators, guards, sources or binders make a difference easy to miss or to imagine.</summary>
public class ObservedMemberTests
{
    [TestCase("/derived?size=99", "refused")]
    [TestCase("/guarded?roles=admin", "changed")]
    [TestCase("/record?isAdmin=true", "changed")]
    [TestCase("/header", "accepted")]
    [TestCase("/untyped?value=a&value=b", "gained")]
    [TestCase("/required?id=undefined", "")]
    [TestCase("/nested?inner.name=a", "")]
    [TestCase("/rows?rows[0].secret=a", "changed")]
    [TestCase("/rows?rows[0].qty=1&rows[2].qty=2", "gained")]
    [TestCase("/gifts?rows.index=0&rows[0].qty=1&rows[][qty]=2", "changed gained")]
    [TestCase("/kept?row.qty=1", "changed")]
    public async Task A_difference_is_counted_exactly_where_switching_on_changes_the_answer(string target, string kinds)
    {
        await using var observing = await TestApp.StartAsync<Api>("Observe=true");
        await using var switchedOn = await TestApp.StartAsync<Api>();
        observing.Client.DefaultRequestHeaders.Add("gift", "on");
        switchedOn.Client.DefaultRequestHeaders.Add("gift", "on");
        using var counts = new DifferenceCounts(observing);

        var (before, after) = (await observing.GetAsync(target), await switchedOn.GetAsync(target));

        counts.Kinds.ShouldBe(kinds);
        (before.Text == after.Text).ShouldBe(kinds == "");
    }

    [Test]
    public async Task A_blank_list_gets_no_advice_about_commas()
    {
        await using var app = await TestApp.StartAsync<Api>("Observe=true");

        await app.GetAsync("/tags?tags=");

        app.Logs.Lines.Single(line => line.Contains("would be changed", StringComparison.Ordinal))
            .ShouldEndWith("[StockBinding].");
    }

    [TestCase("/stamp?stamp=1", 0)]
    [TestCase("/stamp?stamp[]=1", 1)]
    public async Task A_key_that_the_apps_binder_would_begin_to_find_is_counted_as_not_compared(string target, int count)
    {
        await using var app = await TestApp.StartAsync<Api>("Observe=true");
        using var counts = new DifferenceCounts(app.Services, "mvcquerybinding.not_compared");

        await app.GetAsync(target);

        counts.Measurements.Count.ShouldBe(count);
        app.Logs.Lines.Count(line => line.Contains("cannot be compared", StringComparison.Ordinal)).ShouldBe(count);
    }

    [Test]
    public async Task A_setter_is_never_given_one_of_the_apps_objects()
    {
        await using var app = await TestApp.StartAsync<Api>("Observe=true");
        using var counts = new DifferenceCounts(app.Services, "mvcquerybinding.not_compared");

        (await app.GetAsync("/order?note=a")).Text.ShouldBe("1");

        counts.Measurements.Count.ShouldBe(1);
    }

    [Test]
    public async Task A_binder_that_decorates_every_other_runs_once()
    {
        var decorator = new Decorator();
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding()
                    .AddMvcOptions(options => options.ModelBinderProviders.Insert(0, decorator.In(options.ModelBinderProviders))),
            settings: ["Observe=true"]
        );
        using var counts = new DifferenceCounts(app);

        (await app.GetAsync("/tags?tags=a,b")).ShouldBeJson("""{"model":["a,b"],"isValid":true}""");

        counts.Kinds.ShouldBe("changed");
        decorator.Calls.ShouldBe(1);
    }

    public class Customer
    {
        public List<Order> Orders { get; } = [];
    }

    public class Order
    {
        public string? Note { get; set; }

        [Required]
        public Customer? Customer
        {
            get;
            set
            {
                field = value;
                value?.Orders.Add(this);
            }
        }
    }

    public record Sized([Range(1, 9)] int Size);

    public record Derived(int Size) : Sized(Size);

    public class Guarded
    {
        [Editable(false)]
        public List<string> Roles { get; set; } = [];
    }

    public record Account(string? Name, [property: BindNever] bool IsAdmin);

    public class Inner
    {
        public string? Name { get; set; }

        [ModelBinder(typeof(StampBinder))]
        public string? Stamp { get; set; }
    }

    public record Outer(Inner? Inner);

    public record Row(int? Qty, [BindNever] string? Secret);

    public class Holder
    {
        public Row? Row { get; set; }
    }

    public record GiftRow(int Qty, [FromHeader, Required] string Gift);

    public class Api : Controller
    {
        [HttpGet("order")]
        public async Task<int> Update()
        {
            var order = new Order { Customer = new() };
            await TryUpdateModelAsync(order);
            return order.Customer.Orders.Count;
        }

        [HttpGet("derived")]
        public object Get([FromQuery] Derived model) => Show(model);

        [HttpGet("guarded")]
        public object Get([FromQuery] Guarded model) => Show(model);

        [HttpGet("record")]
        public object Get([FromQuery] Account model) => Show(model);

        [HttpGet("header")]
        public object Get([FromHeader] bool gift) => Show(gift);

        [HttpGet("untyped")]
        public object Get([FromQuery] object value) => Show(value);

        [HttpGet("required")]
        public object Get([Required] Guid id) => Show(id);

        [HttpGet("nested")]
        public object Get([FromQuery] Outer model) => Show(model);

        [HttpGet("rows")]
        public object Get([FromQuery] List<Row> rows) => Show(rows);

        [HttpGet("gifts")]
        public object Get([FromQuery] List<GiftRow> rows) => Show(rows);

        [HttpGet("kept")]
        public async Task<object> Keep()
        {
            var holder = new Holder { Row = new(5, "stored") };
            await TryUpdateModelAsync(holder);
            return Show(holder);
        }

        [HttpGet("tags")]
        public object Get([FromQuery] string[] tags) => Show(tags);

        [HttpGet("stamp")]
        public object Get([ModelBinder(typeof(StampBinder))] string stamp) => Show(stamp);

        private object Show(object model) => new { model, ModelState.IsValid };
    }

    private sealed class Decorator : IModelBinderProvider
    {
        private IList<IModelBinderProvider> _all;

        public int Calls { get; private set; }

        public Decorator In(IList<IModelBinderProvider> all)
        {
            _all = all;
            return this;
        }

        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(string[])
                ? new Counting(
                    this,
                    _all.Where(other => other != this)
                        .Select(other => other.GetBinder(context))
                        .First(binder => binder is not null)
                )
                : null;

        private sealed class Counting(Decorator owner, IModelBinder inner) : IModelBinder
        {
            public Task BindModelAsync(ModelBindingContext bindingContext)
            {
                owner.Calls++;
                return inner.BindModelAsync(bindingContext);
            }
        }
    }

    private sealed class StampBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success("stamped");
            return Task.CompletedTask;
        }
    }
}
