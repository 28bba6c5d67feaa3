using System.Net.Mail;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MvcQueryBinding.Tests.Setup;

public class StartUpWarningTests
{
    [Test]
    public async Task A_route_value_that_arrives_gets_no_warning()
    {
        await using var app = await StartAsync<Routed>();

        string[] targets = ["/wrapper/7", "/parsed/a@b.example", "/prefixed/1/2"];
        var answers = await Task.WhenAll(targets.Select(app.GetAsync));

        answers.Select(answer => answer.Text).ShouldBe(["7", "b.example", "3"]);
        app.Logs.Lines.ShouldBeEmpty();
    }

    [Test]
    public async Task A_wrapper_that_no_template_names_is_called_by_its_parameter()
    {
        await using var app = await StartAsync<Misrouted>();

        app.Logs.Lines.ShouldHaveSingleItem().ShouldContain("route variable 'id'");
    }

    [Test]
    public async Task What_a_model_holds_for_its_view_gets_no_warning()
    {
        await using var app = await StartAsync<Viewed>();

        app.Logs.Lines.ShouldBeEmpty();
    }

    [Test]
    public async Task A_member_that_actions_and_models_share_gets_one_warning()
    {
        await using var app = await StartAsync<Sharing>();

        app.Logs.Lines.Select(line => line.Split("can bind ")[1].Split(". ")[0]).ShouldBe(["Drawing.Shape", "Outline"], true);
    }

    [Test]
    public async Task A_type_that_grows_for_ever_does_not_hold_up_the_start()
    {
        await using var app = await StartAsync<Endless>();

        app.Logs.Lines.ShouldHaveSingleItem().ShouldContain(".Shape");
    }

    [Test]
    public async Task A_bound_property_without_a_public_setter_is_named()
    {
        await using var app = await StartAsync<WithPrivateSetter>();

        app.Logs.Lines.ShouldHaveSingleItem().ShouldContain("WithPrivateSetter.Name. It has [BindProperty] but no public setter");
    }

    [Test]
    public async Task A_route_wrapper_that_its_template_lacks_is_named_once()
    {
        await using var app = await StartAsync<Routed>(web =>
        {
            web.MapGet("/right/{id}", (Route<int> id) => id.Value);
            web.MapGet("/wrong/{id?}", (Route<int> number) => number.Value);
        });

        await app.GetAsync("/right/1");

        app.Logs.Lines.Where(line => line.StartsWith("Warning", StringComparison.Ordinal))
            .ShouldHaveSingleItem()
            .ShouldContain("'number' is not in the template /wrong/{id?}");
    }

    /// <summary>Returns once the check in the background has finished, with only its warnings in the log.</summary>
    private static async Task<TestApp> StartAsync<TController>(Action<WebApplication>? map = null)
    {
        var app = await TestApp.StartAsync(
            [typeof(TController)],
            mvc =>
                mvc.AddQueryBinding(options => options.AddParser(text => new MailAddress(text), mail => mail.Address))
                    .Services.AddLogging(logging => logging.AddFilter("MvcQueryBinding", LogLevel.Debug)),
            web =>
            {
                web.Services.GetRequiredService<IHostEnvironment>().EnvironmentName = Environments.Development;
                map?.Invoke(web);
            }
        );
        await app.Logs.WaitForAsync("All models have been checked");
        var warnings = app.Logs.Lines.Where(line => line.StartsWith("Warning", StringComparison.Ordinal)).ToList();
        app.Logs.Lines.Clear();
        warnings.ForEach(app.Logs.Lines.Enqueue);
        return app;
    }

    public class WithPrivateSetter : ControllerBase
    {
        [BindProperty]
        public string? Name { get; private set; }

        [HttpPost("private")]
        public string? Post() => Name;
    }

    public interface IShape
    {
        int Corners { get; }
    }

    public readonly record struct OrderId(int Value);

    public record Point(int X, int Y);

    public class Editor
    {
        public string? Name { get; set; }

        public SelectList? Countries { get; set; }

        public List<MultiSelectList>? Groups { get; set; }

        public IHtmlContent? Help { get; set; }

        public HtmlString? Title { get; set; }

        public Func<string>? Describe { get; set; }
    }

    public class Drawing
    {
        public string? Name { get; set; }

        public IShape? Shape { get; set; }
    }

    public class Sketch : Drawing;

    public class Tree<T>
    {
        public Tree<T[]>? First { get; set; }

        public Tree<List<T>>? Second { get; set; }

        public Tree<HashSet<T>>? Third { get; set; }

        public Tree<Queue<T>>? Fourth { get; set; }

        public IShape? Shape { get; set; }
    }

    public class Routed : ControllerBase
    {
        [Route("wrapper/{id}")]
        public int Get([FromRoute] OrderId id) => id.Value;

        [Route("parsed/{mail}")]
        public string Get([FromRoute] MailAddress mail) => mail.Host;

        [Route("prefixed/{at.x}/{at.y}")]
        public int Get([FromRoute] Point at) => at.X + at.Y;
    }

    public class Misrouted : ControllerBase
    {
        [Route("orders/{number}"), Route("old/{number}")]
        public int Get([FromRoute] OrderId id) => id.Value;
    }

    public class Viewed : ControllerBase
    {
        [Route("edit")]
        public string? Get(Editor editor) => editor.Name;
    }

    public class Sharing : ControllerBase
    {
        [BindProperty]
        public IShape? Outline { get; set; }

        [Route("drawing"), Route("picture")]
        public string? Get(Drawing drawing) => drawing.Name;

        [Route("sketch")]
        public string? Get(Sketch sketch) => sketch.Name;
    }

    public class Endless : ControllerBase
    {
        [Route("tree")]
        public bool Get(Tree<int> tree) => tree.First is null;
    }
}
