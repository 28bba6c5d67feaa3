using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Models.Init;

public class Search
{
    public int Store { get; init; }
    public string? Term { get; init; }
    public int Size { get; init; } = 20;
    public int? Limit { get; init; } = 10;
    public bool Active { get; init; }
    public bool? Flag { get; init; }
    public double? Weight { get; init; }
    public decimal? MaxPrice { get; init; }
    public DateTimeOffset? Since { get; init; }
    public DateOnly? Day { get; init; }
    public Guid? Id { get; init; }
    public State? State { get; init; }
    public Days? Days { get; init; }
    public ImmutableList<State>? States { get; init; }
    public ImmutableArray<int>? Ids { get; init; }
    public ImmutableList<string>? Tags { get; init; }
    public ImmutableList<decimal>? Amounts { get; init; }
    public ImmutableList<DateTimeOffset>? Times { get; init; }
    public Bounds? Price { get; init; }
    public ImmutableList<Line>? Lines { get; init; }
    public ImmutableDictionary<string, string>? Meta { get; init; }
    public ImmutableDictionary<string, Bounds>? Bins { get; init; }
    public ImmutableArray<ImmutableArray<int>>? Grid { get; init; }
    public Node? Filter { get; init; }
    [BindNever] public bool IsAdmin { get; init; }
}

public class Bounds
{
    public int? Min { get; init; }
    public int? Max { get; init; }
}

public class Line
{
    [StringLength(40)] public string? Sku { get; init; }
    [Range(0, 1000)] public int? Qty { get; init; }
    public ImmutableList<string>? Notes { get; init; }
    [BindNever] public int? Discount { get; init; }
}

public class Node
{
    public string? Field { get; init; }
    public string? Value { get; init; }
    public ImmutableList<Node>? Filters { get; init; }
}
