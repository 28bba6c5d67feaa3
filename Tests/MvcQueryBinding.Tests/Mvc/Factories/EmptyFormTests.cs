using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Factories;

public class EmptyFormTests
{
    [Test]
    public async Task An_empty_form_makes_no_object_for_a_file_that_was_not_sent()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.PostFormAsync("/messages", "");

        answer.ShouldBeJson("""{"isValid":true,"hasAttachment":false}""");
    }

    public class Attachment
    {
        public IFormFile? File { get; set; }

        [BindRequired]
        public string? Title { get; set; }
    }

    public record Letter(Attachment? Attachment, int Priority);

    public class Api : ControllerBase
    {
        [HttpPost("messages")]
        public object Post(Letter letter) => new { ModelState.IsValid, hasAttachment = letter.Attachment is not null };
    }
}
