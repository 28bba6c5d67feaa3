using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Errors;

/// <summary>What becomes of an exception from the app's constructors, properties, collections and parsers.</summary>
internal static partial class AppExceptions
{
    /// <summary>One that is about the values is how such code refuses them. Any other may be a fault of the app's.</summary>
    public static void LogThrown(this ILogger logger, string key, Exception exception)
    {
        var isRefusal = exception is ArgumentException or ValidationException or FormatException or OverflowException;
        var (level, shown) = (isRefusal ? LogLevel.Information : LogLevel.Warning, ClientText.ForLog(key));
        Thrown(logger, level, exception, shown);
    }

    /// <summary>What the client is told. Only exceptions that are about the values are quoted.</summary>
    public static string Explain(this MessageFormatter messages, string key, Exception exception) =>
        exception is ArgumentException or ValidationException
            ? ClientText.Truncate(exception.Message, 300)
            : messages.Format(Messages.NotAccepted.With(Messages.About(key)));

    [LoggerMessage(EventId = 4, Message = "The app's code threw while '{Key}' was being bound.")]
    private static partial void Thrown(ILogger logger, LogLevel level, Exception exception, string key);
}
