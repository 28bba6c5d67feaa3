using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Tests.Docs;

public class MessagesTests
{
    [Test]
    public void The_page_lists_exactly_the_librarys_messages() =>
        Repository
            .Read("docs/messages.md")
            .Split("```text\n")
            .Skip(1)
            .SelectMany(block => block.Split("\n```")[0].Split('\n'))
            .ShouldBe(typeof(Messages).GetFields().Select(field => ((Message)field.GetValue(null)).Format));
}
