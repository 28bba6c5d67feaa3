using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Models.Struct;

public readonly record struct Search(
    int Store,
    string? Term = null,
    int Size = 20,
    int? Limit = 10,
    bool Active = false,
    bool? Flag = null,
    double? Weight = null,
    decimal? MaxPrice = null,
    DateTimeOffset? Since = null,
    DateOnly? Day = null,
    Guid? Id = null,
    State? State = null,
    Days? Days = null,
    IList<State>? States = null,
    IEnumerable<int>? Ids = null,
    IList<string>? Tags = null,
    IList<decimal>? Amounts = null,
    IList<DateTimeOffset>? Times = null,
    Bounds? Price = null,
    IList<Line>? Lines = null,
    IDictionary<string, string>? Meta = null,
    IDictionary<string, Bounds>? Bins = null,
    IEnumerable<IEnumerable<int>>? Grid = null,
    Node? Filter = null,
    [BindNever] bool IsAdmin = false);

public readonly record struct Bounds(
    int? Min = null,
    int? Max = null);

public readonly record struct Line(
    [StringLength(40)] string? Sku = null,
    [Range(0, 1000)] int? Qty = null,
    IList<string>? Notes = null,
    [BindNever] int? Discount = null);

public readonly record struct Node(
    string? Field = null,
    string? Value = null,
    IList<Node>? Filters = null);
