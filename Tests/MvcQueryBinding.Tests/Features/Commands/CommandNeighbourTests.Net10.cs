using FluentValidation;
using FluentValidation.AspNetCore;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using MvcQueryBinding.Tests.GeneratedModels;
using SharpGrip.FluentValidation.AutoValidation.Mvc.Extensions;

namespace MvcQueryBinding.Tests.Commands;

/// <summary>Flat commands beside validation libraries and other handlers.</summary>
public class CommandNeighbourTests
{
    [TestCase("FluentValidation.AspNetCore", 400, 400)]
    [TestCase("SharpGrip", 400, 200)]
    public async Task FluentValidation_runs_where_the_manual_says(string package, int flatStatus, int minimalStatus)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                var services = mvc.AddQueryBinding().Services.AddScoped<IValidator<Member>, MemberValidator>();
                _ =
                    package == "SharpGrip"
                        ? services.AddFluentValidationAutoValidation(autoValidationMvcConfiguration: options =>
                            options.EnableCustomBindingSourceAutomaticValidation = true
                        )
                        : FluentValidationMvcExtensions.AddFluentValidationAutoValidation(services);
            },
            host =>
            {
                host.MapGet("/query", (Query<Member> member) => member.Value);
                host.MapPost("/form", (Form<Member> member) => member.Value).DisableAntiforgery();
            }
        );

        (await app.PostJsonAsync("/members/5", """{"age":30}""")).Status.ShouldBe(200);
        (await app.PostJsonAsync("/members/5", """{"age":500}""")).Status.ShouldBe(flatStatus);
        (await app.GetAsync("/query?age=500")).Status.ShouldBe(minimalStatus);
        (await app.PostFormAsync("/form", "age=500")).Status.ShouldBe(minimalStatus);
    }

    [Test]
    public async Task Another_handlers_body_does_not_take_this_ones()
    {
        var page = ModelCompiler.Compile(
            "TwoHandlers",
            """
            using MvcQueryBinding; using MvcQueryBinding.Tests.Support; using Microsoft.AspNetCore.Mvc.RazorPages;
            [assembly: Microsoft.AspNetCore.Razor.Hosting.RazorCompiledItem(typeof(Edit), "mvc.1.0.razor-page", "/Pages/Edit.cshtml")]
            public class Edit : EmptyPage<EditModel>;
            public record Rename(string? Name, int? Age);
            [IgnoreAntiforgeryToken]
            public class EditModel : PageModel
            {
                public IActionResult OnPost([FromRequest] Rename command) => Content($"{command.Name}");
                public IActionResult OnPostOther([FromBody] Rename body) => Content($"{body.Name}");
            }
            """
        );
        await using var app = await TestApp.StartAsync(
            services =>
                services
                    .AddSingleton(new ApplicationPartManager { ApplicationParts = { new CompiledRazorAssemblyPart(page) } })
                    .AddRazorPages()
                    .AddQueryBinding(),
            host => host.MapRazorPages()
        );

        (await app.PostJsonAsync("/edit", """{"name":"Kit"}""")).Text.ShouldBe("Kit");
    }

    public record Member(int Id, int Age);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("members/{id}")]
        public object Post([FromRequest] Member member) => member;
    }

    private sealed class MemberValidator : AbstractValidator<Member>
    {
        public MemberValidator() => RuleFor(member => member.Age).InclusiveBetween(0, 120);
    }
}
