using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Models.Mutable;

public class Search
{
    public int Store { get; set; }
    public string? Term { get; set; }
    public int Size { get; set; } = 20;
    public int? Limit { get; set; } = 10;
    public bool Active { get; set; }
    public bool? Flag { get; set; }
    public double? Weight { get; set; }
    public decimal? MaxPrice { get; set; }
    public DateTimeOffset? Since { get; set; }
    public DateOnly? Day { get; set; }
    public Guid? Id { get; set; }
    public State? State { get; set; }
    public Days? Days { get; set; }
    public List<State>? States { get; set; }
    public int[]? Ids { get; set; }
    public List<string>? Tags { get; set; }
    public List<decimal>? Amounts { get; set; }
    public List<DateTimeOffset>? Times { get; set; }
    public Bounds? Price { get; set; }
    public List<Line>? Lines { get; set; }
    public Dictionary<string, string>? Meta { get; set; }
    public Dictionary<string, Bounds>? Bins { get; set; }
    public int[][]? Grid { get; set; }
    public Node? Filter { get; set; }
    [BindNever] public bool IsAdmin { get; set; }
}

public class Bounds
{
    public int? Min { get; set; }
    public int? Max { get; set; }
}

public class Line
{
    [StringLength(40)] public string? Sku { get; set; }
    [Range(0, 1000)] public int? Qty { get; set; }
    public List<string>? Notes { get; set; }
    [BindNever] public int? Discount { get; set; }
}

public class Node
{
    public string? Field { get; set; }
    public string? Value { get; set; }
    public List<Node>? Filters { get; set; }
}
