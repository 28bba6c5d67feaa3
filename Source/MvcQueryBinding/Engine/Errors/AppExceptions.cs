using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Errors;

/// <summary>
/// Logs and explains an exception from the app's constructors, properties, collections and parsers. Binders and validation
/// call it when they catch one.
/// </summary>
internal static partial class AppExceptions
{
    private const int MaxQuotedLength = 300;

    /// <summary>
    /// Logs an exception. One that is about the values is how the app's code rejects them, and is only information. Any other
    /// may be a fault in the app, and is a warning.
    /// </summary>
    public static void LogThrown(this ILogger logger, string key, Exception exception)
    {
        var isRefusal = exception is ArgumentException or ValidationException or FormatException or OverflowException;
        var level = isRefusal ? LogLevel.Information : LogLevel.Warning;
        var loggedKey = ClientText.ForLog(key);
        Thrown(logger, level, exception, loggedKey);
    }

    /// <summary>What the client is told. Only exceptions that are about the values are quoted.</summary>
    public static string Explain(this MessageFormatter messages, string key, Exception exception)
    {
        if (exception is ArgumentException or ValidationException)
        {
            return ClientText.Truncate(exception.Message, MaxQuotedLength);
        }

        return messages.Format(Messages.NotAccepted.With(Messages.About(key)));
    }

    [LoggerMessage(EventId = 4, Message = "The app's code threw while '{Key}' was being bound.")]
    private static partial void Thrown(ILogger logger, LogLevel level, Exception exception, string key);
}
