using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace MvcQueryBinding.Tests.Plans;

/// <summary>Generic types that contain ever larger forms of themselves.</summary>
public class EndlessTypeTests
{
    [TestCase("name=a", true)]
    [TestCase("count=1", false)]
    public async Task A_member_that_is_neither_bound_nor_validated_is_left_alone(string query, bool isValid)
    {
        var stock = await InProcess.Stock.BindAsync(typeof(Page), query);
        var library = await InProcess.Library.BindAsync(typeof(Page), query);

        stock.State.IsValid.ShouldBe(isValid);
        InProcess.Describe(library.State).ShouldBe(InProcess.Describe(stock.State));
    }

    // Stock MVC never finishes making the binders of these.
    [TestCase(typeof(Growing<int>), "left.right.size=2", true)]
    [TestCase(typeof(Growing<int>), "left.right.size=x", false)]
    [TestCase(typeof(Rated<int>), "next.next.stars=2", true)]
    [TestCase(typeof(Rated<int>), "next.next.stars=9", false)]
    public async Task A_bound_one_is_validated_as_far_as_the_request_goes(Type type, string query, bool isValid)
    {
        var (_, state) = await InProcess.Library.BindAsync(type, query);

        state.IsValid.ShouldBe(isValid);
    }

    public class Page
    {
        [Required]
        public string? Name { get; set; }

        public int? Count { get; set; }

        [BindNever, ValidateNever]
        public Growing<int>? Tree { get; set; }
    }

    public class Growing<T>
    {
        public Growing<List<T>>? Left { get; set; }

        public Growing<T[]>? Right { get; set; }

        public int? Size { get; set; }
    }

    public class Rated<T>
    {
        public Rated<List<T>>? Next { get; set; }

        [Range(1, 5)]
        public int? Stars { get; set; }
    }
}
