using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Models.Record;

public record Search(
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
    List<State>? States = null,
    int[]? Ids = null,
    List<string>? Tags = null,
    List<decimal>? Amounts = null,
    List<DateTimeOffset>? Times = null,
    Bounds? Price = null,
    List<Line>? Lines = null,
    Dictionary<string, string>? Meta = null,
    Dictionary<string, Bounds>? Bins = null,
    int[][]? Grid = null,
    Node? Filter = null,
    [BindNever] bool IsAdmin = false);

public record Bounds(
    int? Min = null,
    int? Max = null);

public record Line(
    [StringLength(40)] string? Sku = null,
    [Range(0, 1000)] int? Qty = null,
    List<string>? Notes = null,
    [BindNever] int? Discount = null);

public record Node(
    string? Field = null,
    string? Value = null,
    List<Node>? Filters = null);
