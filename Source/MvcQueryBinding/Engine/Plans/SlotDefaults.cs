using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Plans;

/// <summary>What a slot holds when nothing, or nothing but an empty value, is sent for it.</summary>
internal sealed class SlotDefaults
{
    private readonly Slot _slot;
    private readonly object? _written;
    private readonly object? _stated;

    public SlotDefaults(Slot slot)
    {
        _slot = slot;
        Zero = slot.AllowsNull ? null : RuntimeHelpers.GetUninitializedObject(slot.Plan.Type);
        var parameter = slot.Declaration.Parameter is { HasDefaultValue: true } optional ? optional : null;
        _written = parameter is not null ? parameter.DefaultValue : slot.Declaration.Find<DefaultValueAttribute>()?.Value;
        _stated = AsOwnType(_written);
        IsStated = parameter is not null || _stated is not null;
    }

    /// <summary>The type's <c>default</c>.</summary>
    public object? Zero { get; }

    /// <summary>Whether a parameter default or <c>[DefaultValue]</c> states a default.</summary>
    public bool IsStated { get; }

    /// <summary>The stated default, or else <see cref="Zero"/>. One that could be changed is made anew each time.</summary>
    public object? Stated =>
        _stated is null ? Zero
        : _stated is ValueType or string ? _stated
        : AsOwnType(_written);

    /// <summary>
    /// Reads what a property's initialiser leaves in a new instance. It is given the instance that is being bound, if
    /// there is one, because a constructor may refuse to make any other.
    /// </summary>
    public Func<object?, object?>? Initialiser { get; set; }

    /// <summary>Whether being absent makes it an empty collection.</summary>
    public bool IsEmptyWhenAbsent => _slot is { IsMarkedNonNull: true, Plan: { Shape.CanBuild: true }, IsRequired: false };

    /// <summary>
    /// The default that an empty value stands for. An initialiser that leaves zero or empty text cannot be told from
    /// none, and so that all shapes bind alike, such a default on a constructor's parameter declares none either.
    /// </summary>
    public object? ForEmptyValue(object? owner = null)
    {
        var initial = _slot.Declaration.Parameter is { Member: ConstructorInfo } ? Stated : Initialiser?.Invoke(owner);
        return IsZero(initial) || initial is "" ? ForBlankField() : initial;
    }

    /// <summary>The default that a form's blank field stands for: an action parameter's, or that of <c>[DefaultValue]</c>.</summary>
    public object? ForBlankField()
    {
        var declaration = _slot.Declaration;
        if (declaration.Parameter is { Member: MethodInfo, HasDefaultValue: true })
        {
            return Stated;
        }

        return AsOwnType(declaration.Find<DefaultValueAttribute>()?.Value);
    }

    /// <summary>What a member of a new instance ends up with if nothing is sent. The app's own collection may throw on being empty.</summary>
    public object? WhenAbsent(object? initial) =>
        !IsZero(initial) ? initial
        : Stated is var stated && !IsZero(stated) ? stated
        : IsEmptyWhenAbsent ? _slot.Plan.Shape!.Empty()
        : Zero;

    /// <summary>The bits are compared, because the default of a generated value object does not even equal itself.</summary>
    public bool IsZero(object? value) => _slot.Plan.IsNull(value) || RuntimeHelpers.Equals(value, Zero);

    // Reflection gives a nullable enum's default as its number, and [DefaultValue(5)] on a decimal holds an int.
    private object? AsOwnType(object? value)
    {
        var type = _slot.Plan.Type;
        try
        {
            return value is Array array && type.IsInstanceOfType(array) ? array.Clone()
                : value is null || type.IsInstanceOfType(value) ? value
                : value is string text ? TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text)
                : type.IsEnum ? Enum.ToObject(type, value)
                : Convert.ChangeType(value, type, CultureInfo.InvariantCulture);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Stock MVC ignores the attribute, so one that does not fit its member must not break binding.
            return null;
        }
    }
}
