namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>Makes one controller with one action, and models for it that stock MVC can bind.</summary>
internal sealed class ActionGenerator(Random random, string name)
{
    // Enough types that a walk over every path through them shows, and few enough that it ends.
    private const int EntityTypes = 7;
    private const string OwnBinder = "[ModelBinder(typeof(UpperCaseBinder))]";

    private static readonly string[] Words =
        "Title Price Owner Category Qty Rows Flags Notes Main Part Agree Day Size Color Stock Label Meta Lines Note City".Split(
            ' '
        );

    private static readonly Shape Text = new("string?", Kind.Value) { Good = ["lamp", "Red chair"], Literal = "\"draft\"" };
    private static readonly Shape Number = new("int", Kind.Value)
    {
        Good = ["3", "42"],
        Bad = "x",
        Literal = "7",
    };

    private static readonly Shape[] Values =
    [
        Text,
        Text,
        Number,
        new("string", Kind.Value) { Good = ["desk", "sofa"], Literal = "\"none\"" },
        new("int?", Kind.Value)
        {
            Good = ["5", "0"],
            Bad = "99999999999",
            Literal = "10",
        },
        new("bool", Kind.Value)
        {
            Good = ["true", "false"],
            Bad = "maybe",
            Literal = "true",
        },
        new("decimal", Kind.Value)
        {
            Good = ["12.5", "500"],
            Bad = "cheap",
            Literal = "9.99m",
        },
        new("decimal?", Kind.Value)
        {
            Good = ["0.25", "8"],
            Bad = "dear",
            Literal = "1.5m",
        },
        new("DayOfWeek", Kind.Value)
        {
            Good = ["Monday", "2"],
            Bad = "Someday",
            Literal = "DayOfWeek.Friday",
        },
        new("DateTime", Kind.Value)
        {
            Good = ["2024-01-02", "2024-03-04T05:06"],
            Bad = "nope",
            Literal = "new(2020, 2, 2)",
        },
        new("Guid", Kind.Value)
        {
            Good = ["0f8fad5b-d9cb-469f-a165-70867728950e"],
            Bad = "0f8f",
            Literal = "new Guid(\"11111111-2222-3333-4444-555555555555\")",
        },
    ];

    private readonly ActionSpec action = new(name);
    private readonly List<string> types = [];
    private readonly List<string> sharedValues = [];
    private readonly string[] words = [.. Words.OrderBy(_ => random.Next())];
    private int nameCount;
    private int typeCount;

    public ActionSpec Generate()
    {
        var model = random.Next(40) switch
        {
            0 => EntityGraph(),
            1 or 2 or 3 => Polymorphic(),
            _ => Model(depth: 0),
        };
        if (!model.IsRecord && random.OneIn(3))
        {
            action.Updated = Register(new Member("edited", model));
            action.UpdatePrefix = random.Pick("", "edited");
        }
        else
        {
            action.Parameters.Add(ModelParameter(model));
        }

        var modelMembers = (action.Updated ?? action.Parameters[0]).Shape.Members;
        if (random.OneIn(2))
        {
            var collides = random.OneIn(3);
            action.Parameters.Add(collides ? Sibling(random.Pick([.. modelMembers])) : SimpleParameter());
        }

        if (action.RouteVariable is null && random.OneIn(4))
        {
            action.RouteVariable = random.Pick([.. modelMembers]);
        }

        if (random.OneIn(6))
        {
            action.Filter = random.Pick(
                "[EncodedForm(true)]",
                "[EncodedForm(false)]",
                "[OwnProvider(true)]",
                "[OwnProvider(false)]"
            );
        }

        action.Code = $"namespace {name} {{\n{ControllerWriter.Write(action, sharedValues)}{string.Join('\n', types)}\n}}\n";
        return action;
    }

    private static bool IsConstant(Shape shape) => shape.Literal?.StartsWith("new", StringComparison.Ordinal) == false;

    private static void LeaveOutOfBind(IEnumerable<Member> members)
    {
        foreach (var member in members)
        {
            member.IsLeftOutOfBind = true;
        }
    }

    private Member Register(Member member)
    {
        action.AllMembers.Add(member);
        return member;
    }

    private string NextName()
    {
        var (round, position) = Math.DivRem(nameCount++, words.Length);
        return round == 0 ? words[position] : $"{words[position]}{round}";
    }

    private Member ModelParameter(Shape model)
    {
        var (attribute, source) = random.Pick<(string, Source?)>(
            ("", null),
            ("", null),
            ("[FromForm]", Source.Form),
            ("[FromQuery]", Source.Query)
        );
        var bind = random.OneIn(model.Discriminator is null ? 8 : 2) ? $"[Bind(\"{model.Members[0].Name}\")]" : "";

        // In a graph the same members come again further down, where the parameter's [Bind] does not reach.
        if (bind.Length > 0 && !action.HasCycles)
        {
            LeaveOutOfBind(model.Members.Skip(1));
        }

        return Register(
            new Member("input", model)
            {
                Attributes = attribute + bind,
                Source = source,
                IsParameter = true,
            }
        );
    }

    private Member Sibling(Member member) =>
        Register(new Member(member.Key, member.Shape.Kind == Kind.Value ? member.Shape : Number) { IsParameter = true });

    private Member SimpleParameter()
    {
        var value = random.Pick(Values);
        var key = NextName().ToLowerInvariant();
        var parameter = new Member(key, random.OneIn(2) ? ListOf(value) : value) { IsParameter = true };
        parameter = random.Next(9) switch
        {
            0 => parameter with { Attributes = "[FromQuery]", Source = Source.Query },
            1 => parameter with { Attributes = "[FromForm]", Source = Source.Form },
            2 => parameter with { Attributes = "[FromHeader]", Source = Source.Header },
            3 or 4 => parameter with { Attributes = "[HeaderByConvention]", Source = Source.Header },
            5 => parameter with { Attributes = "[NameByConvention(\"renamed\")]", Alias = "renamed" },
            6 => parameter with { Attributes = "[FromRoute]", Source = Source.Route, Shape = value },
            7 when IsConstant(parameter.Shape) => parameter with { Default = value.Literal },
            _ => parameter,
        };
        if (parameter.Source == Source.Route)
        {
            action.RouteVariable = parameter;
        }

        return Register(parameter);
    }

    private Shape ListOf(Shape element) =>
        new(random.Pick($"List<{element.Type}>?", $"{element.Type}[]?", $"List<{element.Type}>"), Kind.List)
        {
            Element = element,
        };

    private static Shape DictionaryOf(Shape element) =>
        new($"Dictionary<string, {element.Type}>?", Kind.Dictionary) { Element = element };

    private Shape Model(int depth)
    {
        var model = new Shape($"T{typeCount++}", Kind.Object) { IsRecord = random.OneIn(4) };
        for (var count = random.Next(2, depth == 0 ? 6 : 4); count > 0; count--)
        {
            model.Members.Add(Register(Decorate(NextMember(depth, model.IsRecord))));
        }

        var bindsSome = model.Members.Count > 2 && random.OneIn(10);
        LeaveOutOfBind(bindsSome ? model.Members.Skip(2) : []);
        Declare(model, bindsSome ? $"[Bind(\"{model.Members[0].Name},{model.Members[1].Name}\")] " : "");
        return model;
    }

    private Member NextMember(int depth, bool isInRecord)
    {
        var member = new Member(NextName(), random.Pick(Values)) { IsInRecord = isInRecord };
        return random.Next(depth == 0 ? 18 : 8) switch
        {
            0 or 1 or 2 when !isInRecord || IsConstant(member.Shape) => member with { Default = member.Shape.Literal },
            7 or 8 => member with { Shape = ListOf(member.Shape) },
            9 or 10 => member with { Shape = ListOf(Model(depth + 1)) },
            11 => member with { Shape = DictionaryOf(random.OneIn(3) ? Model(depth + 1) : member.Shape) },
            12 or 13 => member with { Shape = Model(depth + 1) },
            14 or 15 => member with { Shape = OneSetter() },
            16 when !isInRecord => WithSharedDefault(member),
            17 => member with { Shape = Polymorphic() },
            _ => member,
        };
    }

    private Member Decorate(Member member)
    {
        var isValue = member.Shape.Kind == Kind.Value;
        return random.Next(24) switch
        {
            0 or 1 => member with { Attributes = "[Required]" },
            2 => member with { Attributes = "[BindRequired]" },
            3 => member with { Attributes = "[BindNever]" },
            4 or 5 or 6 when member.Shape == Number => member with { Attributes = "[Range(1, 10)]" },
            7 when isValue => member with { Attributes = "[FromQuery]", Source = Source.Query },
            8 when isValue => member with { Attributes = $"[FromHeader(Name = \"{member.Key}\")]", Source = Source.Header },
            9 when isValue => member with { Attributes = $"[ModelBinder(Name = \"{member.Key}_x\")]", Alias = $"{member.Key}_x" },
            10 or 11 when member.Shape == Text => member with { Attributes = OwnBinder },
            _ => member,
        };
    }

    private Shape OneSetter(Shape? value = null)
    {
        var shape = new Shape($"T{typeCount++}", Kind.Object);
        shape.Members.Add(Register(new Member(NextName(), value ?? random.Pick(Text, Number))));
        Declare(shape);
        return shape;
    }

    private Member WithSharedDefault(Member member)
    {
        var shape = OneSetter(Text);
        types.Add($"public static class Shared{shape.Type} {{ public static readonly {shape.Type} Usual = new(); }}");
        sharedValues.Add($"Shared{shape.Type}.Usual.{shape.Members[0].Name}");
        return member with { Shape = shape, Default = $"Shared{shape.Type}.Usual" };
    }

    private Shape Polymorphic()
    {
        var hasMemberOfThatName = random.OneIn(2);
        var shape = new Shape($"T{typeCount++}", Kind.Object) { Discriminator = hasMemberOfThatName ? "type" : "$type" };
        shape.Members.Add(Register(new Member(NextName(), Text)));
        shape.Members.Add(Register(new Member(hasMemberOfThatName ? "Type" : NextName(), Text)));
        Declare(
            shape,
            $"[JsonPolymorphic(TypeDiscriminatorPropertyName = \"{shape.Discriminator}\")] "
                + $"[JsonDerivedType(typeof(Admin{shape.Type}), \"admin\")] "
        );
        types.Add(
            $"public class Admin{shape.Type} : {shape.Type} " + "{ [BindNever] public bool IsAdmin { get; set; } = true; }"
        );
        return shape;
    }

    private Shape EntityGraph()
    {
        Shape[] entities = [.. Enumerable.Range(0, EntityTypes).Select(_ => new Shape($"T{typeCount++}", Kind.Object))];
        action.HasCycles = true;
        var idAttribute = random.Pick("", "[FromQuery]", OwnBinder, OwnBinder);
        foreach (var entity in entities)
        {
            var idSource = idAttribute == "[FromQuery]" ? Source.Query : (Source?)null;
            entity.Members.Add(Register(new Member("Id", Text) { Attributes = idAttribute, Source = idSource }));
            entity.Members.Add(Register(new Member("Name", Text)));
            var others = entities.Where(other => other != entity);
            entity.Members.AddRange(others.Select(other => Register(new Member($"To{other.Type}", other))));
            Declare(entity);
        }

        return entities[0];
    }

    private void Declare(Shape model, string attributes = "") => types.Add(attributes + ControllerWriter.Declaration(model));
}
