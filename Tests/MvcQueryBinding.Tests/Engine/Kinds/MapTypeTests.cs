using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Kinds;

public class MapTypeTests
{
    private readonly IQueryBinder _binder = QueryBinder.Create(options => options.MapType<IContact, Contact>());

    [TestCase("who[name]=Kit&others[0].name=Eve")]
    [TestCase("""who={"name":"Kit"}&others=[{"name":"Eve"}]""")]
    [TestCase("who.name=Kit&who.isAdmin=true&others[][name]=Eve")]
    public async Task An_interface_is_created_as_its_mapped_type_and_keeps_its_guards(string query)
    {
        var result = await _binder.BindAsync<Visit>(query);

        result.EnsureValid().Who.ShouldBe(new Contact("Kit", IsAdmin: false));
        result.Model.Others.ShouldBe([new Contact("Eve", IsAdmin: false)]);
    }

    [Test]
    public async Task The_validators_of_the_mapped_type_run()
    {
        var result = await _binder.BindAsync<Visit>("who.name=too+long");

        var error = result.Errors.ShouldHaveSingleItem();
        (error.Key, error.Code).ShouldBe(("Who.Name", QueryErrorCode.Validation));
    }

    [Test]
    public void A_type_that_cannot_be_created_is_no_target() =>
        Should.Throw<ArgumentException>(() => new QueryBindingOptions().MapType<object, IContact>());

    [Test]
    public async Task Derived_types_without_discriminators_get_a_message_with_the_cure()
    {
        var result = await _binder.BindAsync<Drawing>("shape.radius=1");

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("have no discriminators. Give each one");
    }

    public interface IContact
    {
        string? Name { get; }

        [BindNever]
        bool IsAdmin { get; }
    }

    [JsonDerivedType(typeof(Circle))]
    public interface IShape;

    public record Contact([StringLength(5)] string? Name, bool IsAdmin) : IContact;

    public record Visit(IContact? Who, List<IContact>? Others);

    public record Circle(int Radius) : IShape;

    public record Drawing(IShape? Shape, int? Size);
}
