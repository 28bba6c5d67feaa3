using System.Globalization;
using Microsoft.Extensions.Localization;

namespace MvcQueryBinding.Errors;

/// <summary>Puts messages into the request's language, or into English if the app has no localizer.</summary>
internal sealed class MessageFormatter(IStringLocalizer? localizer)
{
    public static MessageFormatter English { get; } = new(localizer: null);

    public bool Translates => localizer is not null;

    public string Format(Message message)
    {
        var arguments = Array.ConvertAll(message.Arguments, argument => argument is Message inner ? Format(inner) : argument);
        return Translate(message.Format, arguments) ?? string.Format(CultureInfo.InvariantCulture, message.Format, arguments);
    }

    // A slip in a translation, such as a {2} where there are two values, must not turn a 400 into a 500.
    private string? Translate(string format, object[] arguments)
    {
        try
        {
            return localizer?[format, arguments].Value;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
