using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Models.Constructor;

public class Search(
    int store,
    string? term = null,
    int size = 20,
    int? limit = 10,
    bool active = false,
    bool? flag = null,
    double? weight = null,
    decimal? maxPrice = null,
    DateTimeOffset? since = null,
    DateOnly? day = null,
    Guid? id = null,
    State? state = null,
    Days? days = null,
    IReadOnlyList<State>? states = null,
    IReadOnlyCollection<int>? ids = null,
    IReadOnlyList<string>? tags = null,
    IReadOnlyList<decimal>? amounts = null,
    IReadOnlyList<DateTimeOffset>? times = null,
    Bounds? price = null,
    IReadOnlyList<Line>? lines = null,
    IReadOnlyDictionary<string, string>? meta = null,
    IReadOnlyDictionary<string, Bounds>? bins = null,
    IReadOnlyCollection<IReadOnlyCollection<int>>? grid = null,
    Node? filter = null,
    bool isAdmin = false)
{
    public int Store { get; } = store;
    public string? Term { get; } = term;
    public int Size { get; } = size;
    public int? Limit { get; } = limit;
    public bool Active { get; } = active;
    public bool? Flag { get; } = flag;
    public double? Weight { get; } = weight;
    public decimal? MaxPrice { get; } = maxPrice;
    public DateTimeOffset? Since { get; } = since;
    public DateOnly? Day { get; } = day;
    public Guid? Id { get; } = id;
    public State? State { get; } = state;
    public Days? Days { get; } = days;
    public IReadOnlyList<State>? States { get; } = states;
    public IReadOnlyCollection<int>? Ids { get; } = ids;
    public IReadOnlyList<string>? Tags { get; } = tags;
    public IReadOnlyList<decimal>? Amounts { get; } = amounts;
    public IReadOnlyList<DateTimeOffset>? Times { get; } = times;
    public Bounds? Price { get; } = price;
    public IReadOnlyList<Line>? Lines { get; } = lines;
    public IReadOnlyDictionary<string, string>? Meta { get; } = meta;
    public IReadOnlyDictionary<string, Bounds>? Bins { get; } = bins;
    public IReadOnlyCollection<IReadOnlyCollection<int>>? Grid { get; } = grid;
    public Node? Filter { get; } = filter;
    [BindNever] public bool IsAdmin { get; } = isAdmin;
}

public class Bounds(
    int? min = null,
    int? max = null)
{
    public int? Min { get; } = min;
    public int? Max { get; } = max;
}

public class Line(
    string? sku = null,
    int? qty = null,
    IReadOnlyList<string>? notes = null,
    int? discount = null)
{
    [StringLength(40)] public string? Sku { get; } = sku;
    [Range(0, 1000)] public int? Qty { get; } = qty;
    public IReadOnlyList<string>? Notes { get; } = notes;
    [BindNever] public int? Discount { get; } = discount;
}

public class Node(
    string? field = null,
    string? value = null,
    IReadOnlyList<Node>? filters = null)
{
    public string? Field { get; } = field;
    public string? Value { get; } = value;
    public IReadOnlyList<Node>? Filters { get; } = filters;
}
