using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Tests.Docs;

public class MessagesTests
{
    [Test]
    public void The_page_lists_exactly_the_librarys_messages()
    {
        var page = Repository.Read("docs/messages.md");
        var messages = typeof(Messages).GetFields().Select(field => (Message)field.GetValue(null));

        var blocks = page.Split("```text\n").Skip(1).Select(rest => rest.Split("\n```")[0]);
        var listed = blocks.SelectMany(block => block.Split('\n'));

        listed.ShouldBe(messages.Select(message => message.Format));
    }
}
