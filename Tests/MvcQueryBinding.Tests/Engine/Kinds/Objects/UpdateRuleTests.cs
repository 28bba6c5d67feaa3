using MvcQueryBinding.Binding;
using MvcQueryBinding.Kinds;

namespace MvcQueryBinding.Tests.Kinds;

public class UpdateRuleTests
{
    private const string ConstructorOnly = "Argument, ConstructorOnly, Immutable, WithImmutablePart";

    [TestCase("App", "Fixed", "class", "None", false, "Change")]
    [TestCase("App", "Replaceable", "class", ConstructorOnly, true, "Change")]
    [TestCase("App", "Replaceable", "struct", ConstructorOnly, true, "Copy")]
    [TestCase("App", "Replaceable", "record", "None", false, "Restart")]
    [TestCase("Initialiser", "Replaceable", "record", "None", false, "Restart")]
    [TestCase("Initialiser", "Replaceable", "class", "None", false, "Change")]
    [TestCase("Initialiser", "Replaceable", "class", "WithImmutablePart", false, "Copy")]
    [TestCase("Initialiser", "Fixed", "class", "WithImmutablePart", false, "Change")]
    [TestCase("Initialiser", "Shared", "class", "None", false, "Copy")]
    [TestCase("Initialiser", "Replaceable", "class", ConstructorOnly, false, "Rebuild")]
    [TestCase("ManualCall", "Replaceable", "class", "WithImmutablePart", false, "Change")]
    [TestCase("ManualCall", "Replaceable", "record", "None", false, "Copy")]
    [TestCase("ManualCall", "Replaceable", "record", "Argument", true, "Rebuild")]
    [TestCase("ManualCall", "Replaceable", "record", "Argument", false, "Copy")]
    [TestCase("ManualCall", "Replaceable", "class", ConstructorOnly, false, "Reject")]
    public void An_existing_object_is_treated_by_its_owner_its_shape_and_what_was_sent(
        string owner,
        string access,
        string shape,
        string sent,
        bool rebuildKeepsEverything,
        string expected
    )
    {
        var rule = new UpdateRule(Enum.Parse<ModelOwner>(owner), Enum.Parse<Access>(access), Enum.Parse<SentMembers>(sent))
        {
            IsStruct = shape == "struct",
            IsPositionalRecord = shape == "record",
            CanConstruct = true,
        };

        rule.Decide(rebuildKeepsEverything).ToString().ShouldBe(expected);
    }
}
