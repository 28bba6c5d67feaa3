using System.Collections.Immutable;

namespace MvcQueryBinding.Tests.Kinds;

public class ListBinderTests
{
    [TestCase("ids=1,2&ids=3", "ids")]
    [TestCase("ids=[1,2,3]", "ids")]
    [TestCase("ids[0]=1&ids[1]=2&ids[2]=3", "ids[0] ids[1] ids[2]")]
    [TestCase("ids.index=b&ids.index=a&ids.index=c&ids[a]=2&ids[b]=1&ids[c]=3", "ids[a] ids[b] ids[c]")]
    public async Task Each_spelling_gives_the_list(string query, string keys)
    {
        var context = await Mocked.BindAsync<IReadOnlyList<int>>("ids", query);

        context.ShouldHaveBound("[1,2,3]", keys);
    }

    [Test]
    public async Task A_bad_element_is_reported_at_its_place()
    {
        var context = await Mocked.BindAsync<int[]>("ids", "ids[0]=1&ids[1]=x");

        context.ShouldHaveRefused("ids[1]", "'x'");
    }

    [Test]
    public async Task An_absent_list_is_empty()
    {
        var context = await Mocked.BindAsync<ImmutableArray<int>>("ids", "");

        context.ShouldHaveBound("[]", "");
    }

    [Test]
    public async Task The_list_that_it_is_given_is_refilled()
    {
        List<int> list = [9];

        var context = await Mocked.BindAsync<List<int>>("ids", "ids=1", list);

        context.Result.Model.ShouldBeSameAs(list);
        list.ShouldBe([1]);
    }
}
