using System.ComponentModel.DataAnnotations;

namespace MvcQueryBinding.Tests.MinimalApis;

public class AddValidationTests
{
    private static int _validations;

    [Test]
    public async Task A_query_is_validated_once_with_our_keys_and_the_parameters_attributes()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddValidation(),
            host =>
            {
                host.MapGet("/counted", (Query<Counted> query) => query.Value);
                host.MapGet("/number", ([Range(1, 5)] Query<int> n) => n.Value);
            }
        );

        var validModel = await app.GetAsync("/counted?stars=3");
        var validationsOfFirstRequest = _validations;
        var invalidModel = await app.GetAsync("/counted?stars=9");
        var validNumber = await app.GetAsync("/number?n=3");
        var invalidNumber = await app.GetAsync("/number?n=9");

        validModel.ShouldBeJson("""{"stars":3}""");
        validationsOfFirstRequest.ShouldBe(1);
        invalidModel.ShouldRefuse("stars", "between");
        validNumber.ShouldBeJson("3");
        invalidNumber.ShouldRefuse("n", "between");
    }

    public record Counted([Range(1, 5)] int Stars) : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Interlocked.Increment(ref _validations) > 0 ? [] : [new("never")];
    }
}
