using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Moq;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Kinds;

public class ScalarBinderTests
{
    [TestCase("BACK_ORDER", State.BackOrder)]
    [TestCase("n/a", State.Unknown)]
    [TestCase("2", State.World)]
    public async Task An_enum_is_read_from_a_mocked_provider(string text, State expected)
    {
        var values = Mock.Of<IValueProvider>(provider => provider.GetValue("state") == new ValueProviderResult(text));

        var context = await Mocked.BindAsync<State>("state", values);

        context.Result.Model.ShouldBe(expected);
        context.ModelState["state"].AttemptedValue.ShouldBe(text);
    }

    [Test]
    public async Task A_bad_enum_gets_the_names()
    {
        var context = await Mocked.BindAsync<State>("state", "state=nope");

        context.Result.IsModelSet.ShouldBeFalse();
        context
            .ModelState["state"]
            .Errors.Single()
            .ErrorMessage.ShouldBe("The value 'nope' is not valid. Accepted values: Hello, World, BackOrder, n/a, top.");
    }

    [Test]
    public async Task An_absent_value_leaves_no_trace()
    {
        var context = await Mocked.BindAsync<int>("page", Mock.Of<IValueProvider>());

        context.Result.IsModelSet.ShouldBeFalse();
        context.ModelState.ShouldBeEmpty();
    }

    [Test]
    public async Task The_providers_culture_is_used()
    {
        var values = Mock.Of<IValueProvider>(provider =>
            provider.GetValue("price") == new ValueProviderResult("2,75", new CultureInfo("de-DE"))
        );

        var context = await Mocked.BindAsync<decimal>("price", values);

        context.Result.Model.ShouldBe(2.75m);
    }

    [TestCase("9.50")]
    [TestCase("0.0000000000000001")]
    [TestCase("1234567890123456.7")]
    [TestCase("12345678901234567890.5")]
    [TestCase("5.")]
    public async Task A_decimal_keeps_its_digits(string text)
    {
        var expected = decimal.Parse(text, CultureInfo.InvariantCulture);

        var context = await Mocked.BindAsync<decimal>("price", $"price={text}");

        var bound = (decimal)context.Result.Model;
        decimal.GetBits(bound).ShouldBe(decimal.GetBits(expected));
    }

    [Test]
    public async Task The_first_of_several_values_counts_and_all_are_recorded()
    {
        var context = await Mocked.BindAsync<int>("page", "page=1&page=2");

        (context.Result.Model, context.ModelState["page"].AttemptedValue).ShouldBe((1, "1,2"));
    }

    [Test]
    public async Task An_empty_value_is_null_or_an_error()
    {
        var nullable = await Mocked.BindAsync<int?>("page", "page=");
        var nonNullable = await Mocked.BindAsync<int>("page", "page=");

        nullable.ShouldHaveBound("null", "page");
        nonNullable.ShouldHaveRefused("page", "is invalid");
    }
}
