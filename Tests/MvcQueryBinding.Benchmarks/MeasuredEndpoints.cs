using FastEndpoints;

namespace MvcQueryBinding.Benchmarks;

public class Wrapped
{
    [FromQuery]
    public Nested Query { get; set; } = new();
}

public abstract class Measured<T>(string route, Func<T, long> sum) : Endpoint<T>
    where T : notnull
{
    public override void Configure()
    {
        Get(route);
        AllowAnonymous();
    }

    public override Task HandleAsync(T req, CancellationToken ct)
    {
        Pipeline.Seen = sum(req);
        return Task.CompletedTask;
    }
}

public class NoneEndpoint() : Measured<EmptyRequest>("none", _ => 0);

public class OneEndpoint() : Measured<One>("one", query => query.Page);

public class FlatEndpoint() : Measured<Flat>("flat", query => query.Page + query.Size + query.Ids.Sum());

public class RecordEndpoint() : Measured<FlatRecord>("record", query => query.Page + query.Size + query.Ids.Sum());

public class NestedEndpoint() : Measured<Wrapped>("nested", query => query.Query.Lines.Sum(line => line.Qty));
