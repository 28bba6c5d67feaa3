using static MvcQueryBinding.Tests.Cases.TypesController;

namespace MvcQueryBinding.Tests.Kinds;

public class WrapperBinderTests
{
    [TestCase("user=7", "user")]
    [TestCase("user.number=7", "user.Number")]
    public async Task It_binds_from_its_value_or_its_member(string query, string keys)
    {
        var context = await Mocked.BindAsync<UserId>("user", query);

        context.ShouldHaveBound("""{"number":7}""", keys);
    }

    [Test]
    public async Task Its_constructor_runs()
    {
        var context = await Mocked.BindAsync<Email>("mail", "mail=nobody");

        context.ShouldHaveRefused("mail", "has an @");
    }
}
