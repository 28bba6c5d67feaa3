using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Benchmarks;

public enum State
{
    Closed,
    Open,
}

public record FlatRecord(
    string? Term,
    int Page,
    int Size,
    bool Active,
    decimal? Price,
    State? State,
    DateOnly? Day,
    List<int>? Ids
);

public class Flat
{
    public string? Term { get; set; }
    public int Page { get; set; }
    public int Size { get; set; }
    public bool Active { get; set; }
    public decimal? Price { get; set; }
    public State? State { get; set; }
    public DateOnly? Day { get; set; }
    public List<int>? Ids { get; set; }
}

public record Validated(
    [Required, StringLength(40)] string? Term,
    [Range(0, 999)] int Page,
    [Range(1, 100)] int Size,
    bool Active,
    decimal? Price,
    State? State,
    DateOnly? Day,
    [MaxLength(20)] List<int>? Ids
);

public record WithArray(string? Term, int Page, int Size, bool Active, decimal? Price, State? State, DateOnly? Day, int[] Ids);

public class InStore : Flat
{
    [FromRoute]
    public int Store { get; set; }
}

public class Entries
{
    public Dictionary<string, int>? Meta { get; set; }
}

public class Line
{
    public string? Sku { get; set; }
    public int Qty { get; set; }
}

public class Nested
{
    public List<Line>? Lines { get; set; }
}

public class One
{
    public int Page { get; set; }
}

/// <summary>An edit form's model. Only MVC's validator can run its comparison and its own check.</summary>
public class Profile : IValidatableObject
{
    [Required, Display(Name = "Full name")]
    public string Name { get; set; } = "";

    [Required, EmailAddress]
    public string Mail { get; set; } = "";

    [Compare(nameof(Mail))]
    public string? MailAgain { get; set; }

    [Range(0, 150)]
    public int Age { get; set; }
    public DateTime? Born { get; set; }
    public bool Agree { get; set; }
    public Address Home { get; set; } = new();
    public List<string> Roles { get; set; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Agree ? [] : [new("Please agree.")];
}

public class Address
{
    [Required, StringLength(60)]
    public string? Street { get; set; }

    [RegularExpression("[0-9]{4}")]
    public string? Zip { get; set; }
    public string? City { get; set; }
}
