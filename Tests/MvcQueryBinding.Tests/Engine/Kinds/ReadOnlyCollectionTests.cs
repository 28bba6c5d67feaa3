using System.Collections.ObjectModel;

namespace MvcQueryBinding.Tests.Kinds;

public class ReadOnlyCollectionTests
{
    [TestCase("/parameter", "[9]")]
    [TestCase("/parameter?ids=1", "[9]")]
    [TestCase("/member?unset=1", "\"unset\":[9]")]
    [TestCase("/member?held=1", "\"held\":[5]")]
    [TestCase("/member?seeded=1", "\"seeded\":[6]")]
    public async Task The_apps_own_is_left_as_the_app_made_it(string target, string expected)
    {
        await using var apps = await BesideStock.StartAsync<Api>();

        var (stock, library) = await apps.GetAsync(target);

        stock.Text.ShouldContain(expected);
        library.ShouldBe(stock);
    }

    public class FixedCollection(int only) : ReadOnlyCollection<int>([only])
    {
        public FixedCollection()
            : this(9) { }
    }

    public class SeededCollection(int only) : ReadOnlyCollection<int>([only]);

    public class Holder
    {
        public FixedCollection? Unset { get; set; }

        public FixedCollection? Held { get; set; } = new(5);

        public SeededCollection? Seeded { get; set; } = new(6);
    }

    public class Api : ControllerBase
    {
        [Route("parameter")]
        public object Parameter(FixedCollection ids) => new { ids, ModelState.IsValid };

        [Route("member")]
        public object Member(Holder holder) => new { holder, ModelState.IsValid };
    }
}
