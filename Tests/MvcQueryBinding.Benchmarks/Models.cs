namespace MvcQueryBinding.Benchmarks;

public enum State { Closed, Open }

public record FlatRecord(string? Term, int Page, int Size, bool Active, decimal? Price, State? State, DateOnly? Day, List<int>? Ids);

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

public class Line { public string? Sku { get; set; } public int Qty { get; set; } }

public class Nested { public List<Line>? Lines { get; set; } }

public class One { public int Page { get; set; } }
