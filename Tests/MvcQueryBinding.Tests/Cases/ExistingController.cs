// What an MVC app may already contain. Adding the library must not change these answers.
using System.ComponentModel.DataAnnotations;

using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Hosting;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Cases;

[Route("existing")]
public class ExistingController : ControllerBase
{
    public class Model : IValidatableObject
    {
        public string? Tenant { get; set; }
        [Range(1, 5)] public int? Stars { get; set; }
        [FromQuery(Name = "page[size]")] public int? PageSize { get; set; }
        [ModelBinder(typeof(UpperBinder))] public string? Code { get; set; }
        [DisplayFormat(ConvertEmptyStringToNull = false)] public string? Note { get; set; }
        public Country? Country { get; set; }
        public List<Country>? Countries { get; set; }
        public Point? At { get; set; }
        public List<Point>? Path { get; set; }
        public Version? Version { get; set; }
        public byte[]? Token { get; set; }
        public DateTime? When { get; set; }
        public decimal? Amount { get; set; }
        public List<decimal>? Amounts { get; set; }
        public bool Agree { get; set; }
        public Days? Days { get; set; }
        public List<int> Fixed { get; } = [];
        public List<string>? Tags { get; set; }
        public List<Models.Mutable.Line>? Lines { get; set; }
        public Dictionary<string, string>? Meta { get; set; }
        public string Owner { get; private set; } = "nobody";

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Stars == 4 ? [new("Four is unlucky.", [nameof(Stars)])] : [];
    }

    public class Sourced
    {
        [FromRoute] public int Id { get; set; }
        [FromServices, System.Text.Json.Serialization.JsonIgnore] public IHostEnvironment? Environment { get; set; }
        public bool HasEnvironment => Environment is not null;
        [BindRequired] public int Page { get; set; }
    }

    public class Body(string name, State state) { public string Name { get; } = name; public State State { get; } = state; }

    [HttpGet("query")] public object Query([FromQuery] Model model) => Answer(model);
    [AcceptVerbs("GET", "POST", Route = "any")] public object Any(Model model) => Answer(model);
    [HttpGet("bind")] public object Allowed([FromQuery, Bind("Stars")] Model model) => Answer(model);
    [HttpGet("prefix")] public object Prefix([FromQuery(Name = "m")] Model model) => Answer(model);
    [HttpGet("sourced/{id}")] public object Sources([FromQuery] Sourced model) => Answer(model);
    [HttpPost("body")] public object Json([FromBody] Body body, [FromQuery] int[] ids) => Answer(new { body, ids });

    [HttpGet("update")]
    public async Task<object> Update()
    {
        var model = new Model { Note = "kept", Stars = 1 };
        await TryUpdateModelAsync(model, "", m => m.Stars, m => m.Tags);
        return Answer(model);
    }

    // Keys and attempted values are what a Razor form redisplays.
    private object Answer(object? model) => new
    {
        model,
        ModelState.IsValid,
        state = ModelState.ToDictionary(e => e.Key.ToLowerInvariant(),
            e => new { e.Value!.AttemptedValue, errors = e.Value.Errors.Select(x => x.ErrorMessage) }),
    };
}
