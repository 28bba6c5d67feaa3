using System.Collections.Immutable;

namespace MvcQueryBinding.Tests.Kinds;

public class ListBinderTests
{
    [TestCase("ids=1,2&ids=3", "ids")]
    [TestCase("ids=[1,2,3]", "ids")]
    [TestCase("ids[0]=1&ids[1]=2&ids[2]=3", "ids[0] ids[1] ids[2]")]
    [TestCase("ids.index=b&ids.index=a&ids.index=c&ids[a]=2&ids[b]=1&ids[c]=3", "ids[a] ids[b] ids[c]")]
    public async Task Each_spelling_gives_the_list(string query, string keys) =>
        (await Mocked.BindAsync<IReadOnlyList<int>>("ids", query)).ShouldHaveBound("[1,2,3]", keys);

    [Test]
    public async Task A_bad_element_is_reported_at_its_place() =>
        (await Mocked.BindAsync<int[]>("ids", "ids[0]=1&ids[1]=x")).ShouldHaveRefused("ids[1]", "'x'");

    [Test]
    public async Task An_absent_list_is_empty() =>
        (await Mocked.BindAsync<ImmutableArray<int>>("ids", "")).ShouldHaveBound("[]", "");

    [Test]
    public async Task The_list_that_it_is_given_is_refilled()
    {
        List<int> list = [9];

        (await Mocked.BindAsync<List<int>>("ids", "ids=1", list)).Result.Model.ShouldBeSameAs(list);
        list.ShouldBe([1]);
    }
}
