using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Plans;

/// <summary>
/// What a slot holds when nothing, or nothing but an empty value, is sent for it. Binders, the writer and OpenAPI get it from
/// <see cref="Slot.Defaults"/>.
/// </summary>
internal sealed class SlotDefaults
{
    private readonly Slot _slot;

    // The default as reflection gives it, and the same value as the slot's type.
    private readonly object? _rawDefault;
    private readonly object? _convertedDefault;

    public SlotDefaults(Slot slot)
    {
        _slot = slot;
        Zero = slot.AllowsNull ? null : RuntimeHelpers.GetUninitializedObject(slot.Plan.Type);
        if (slot.Declaration.Parameter is { HasDefaultValue: true } parameter)
        {
            _rawDefault = parameter.DefaultValue;
            _convertedDefault = TryConvert(_rawDefault);
            IsStated = true;
        }
        else
        {
            _rawDefault = slot.Declaration.Find<DefaultValueAttribute>()?.Value;
            _convertedDefault = TryConvert(_rawDefault);
            IsStated = _convertedDefault is not null;
        }
    }

    /// <summary>The type's <c>default</c>.</summary>
    public object? Zero { get; }

    /// <summary>Whether a parameter default or <c>[DefaultValue]</c> states a default.</summary>
    public bool IsStated { get; }

    /// <summary>The stated default, or else <see cref="Zero"/>.</summary>
    public object? Stated
    {
        get
        {
            if (_convertedDefault is null)
            {
                return Zero;
            }

            if (_convertedDefault is ValueType or string)
            {
                return _convertedDefault;
            }

            // A default that the app could change is made anew each time, so that requests do not share it.
            return TryConvert(_rawDefault);
        }
    }

    /// <summary>
    /// Reads what a property's initialiser leaves in a new instance. It is given the instance that is being bound, if
    /// there is one, because a constructor may refuse to make any other.
    /// </summary>
    public Func<object?, object?>? Initialiser { get; set; }

    /// <summary>Whether being absent makes it an empty collection.</summary>
    public bool IsEmptyWhenAbsent => _slot is { IsMarkedNonNull: true, Plan: { Shape.CanBuild: true }, IsRequired: false };

    /// <summary>
    /// The default that a blank stands for in a query: <c>size=</c> gives 20 for <c>int Size { get; set; } = 20</c>. An
    /// initialiser of zero or empty text cannot be told from none, so it does not count, and neither does such a default on a
    /// constructor parameter.
    /// </summary>
    public object? ForEmptyValue(object? owner = null)
    {
        var initial = GetInitialValue(owner);
        if (IsZero(initial) || initial is "")
        {
            return ForBlankField();
        }

        return initial;
    }

    /// <summary>The default that a form's blank field stands for: an action parameter's, or that of <c>[DefaultValue]</c>.</summary>
    public object? ForBlankField()
    {
        var declaration = _slot.Declaration;
        if (declaration.Parameter is { Member: MethodInfo, HasDefaultValue: true })
        {
            return Stated;
        }

        return TryConvert(declaration.Find<DefaultValueAttribute>()?.Value);
    }

    /// <summary>What a member of a new instance ends up with if nothing is sent. The app's own collection may throw on being empty.</summary>
    public object? WhenAbsent(object? initial)
    {
        if (!IsZero(initial))
        {
            return initial;
        }

        var stated = Stated;
        if (!IsZero(stated))
        {
            return stated;
        }

        return IsEmptyWhenAbsent ? _slot.Plan.Shape!.Empty() : Zero;
    }

    /// <summary>
    /// Whether a value is null or the type's <c>default</c>. The bits are compared, because the default of a generated value
    /// object does not even equal itself.
    /// </summary>
    public bool IsZero(object? value) => _slot.Plan.IsNull(value) || RuntimeHelpers.Equals(value, Zero);

    // Reflection gives a nullable enum's default as its number, and [DefaultValue(5)] on a decimal holds an int.
    private static object? ConvertTo(Type type, object? value)
    {
        if (value is null)
        {
            return null;
        }

        if (type.IsInstanceOfType(value))
        {
            return value is Array array ? array.Clone() : value;
        }

        if (value is string text)
        {
            return TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
        }

        if (type.IsEnum)
        {
            return Enum.ToObject(type, value);
        }

        return Convert.ChangeType(value, type, CultureInfo.InvariantCulture);
    }

    /// <summary>The default of a constructor's parameter, or what a property's initialiser leaves.</summary>
    private object? GetInitialValue(object? owner)
    {
        if (_slot.Declaration.Parameter is { Member: ConstructorInfo })
        {
            return Stated;
        }

        return Initialiser?.Invoke(owner);
    }

    /// <summary>A declared default as the slot's type, or null if it does not fit that.</summary>
    private object? TryConvert(object? value)
    {
        try
        {
            return ConvertTo(_slot.Plan.Type, value);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Stock MVC ignores [DefaultValue], so one that does not fit its member must not break binding.
            return null;
        }
    }
}
