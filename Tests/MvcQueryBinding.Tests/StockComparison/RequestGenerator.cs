namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>Makes a request in stock's spelling with at most two oddities, so that a difference has one cause.</summary>
internal sealed class RequestGenerator(Random random, ActionSpec action)
{
    private const int MaxDepth = 3;

    private readonly bool isPost = action.Parameters.Any(parameter => parameter.Source == Source.Form) || !random.OneIn(3);
    private readonly bool isGerman = random.OneIn(5);
    private readonly List<Pair> pairs = [];
    private readonly List<Slot> slots = [];

    public Request Generate()
    {
        var usual = isPost ? Source.Form : Source.Query;
        if (action.Updated is { } updated)
        {
            Fill(new Slot(updated, updated.Shape, action.UpdatePrefix, usual), depth: 0);
        }

        foreach (var parameter in action.Parameters.Where(parameter => parameter.Source != Source.Route))
        {
            var isUnprefixed = parameter.Shape.Kind == Kind.Object && !random.OneIn(3);
            var slot = new Slot(parameter, parameter.Shape, isUnprefixed ? "" : parameter.Key, parameter.Source ?? usual);
            if (!pairs.Any(pair => pair.Key == slot.Key))
            {
                Fill(slot, depth: 0);
            }
        }

        for (var count = random.Pick(0, 1, 1, 1, 2); count > 0 && slots.Count > 0; count--)
        {
            var slot = random.Pick([.. slots]);
            slots.RemoveAll(other => other.Member == slot.Member);
            Plant(slot);
        }

        if (action.RouteVariable is { } variable && !random.OneIn(4))
        {
            var slot = new Slot(variable, variable.Shape, variable.Key, Source.Route);
            Add(slot, slot.Key, variable.Shape.Kind == Kind.Value ? Good(slot) : "17");
        }

        return new Request(action, pairs, isPost, isGerman);
    }

    private static Slot Element(Slot slot, object index) =>
        slot with
        {
            Shape = slot.Shape.Element,
            Key = $"{slot.Key}[{index}]",
        };

    private void Add(Slot slot, string key, string value, Oddity oddity = Oddity.None) =>
        pairs.Add(new Pair(slot, key, value, oddity));

    private bool ReadsGerman(Slot slot) => isGerman && slot.Source == Source.Form;

    private string Good(Slot slot)
    {
        var text = random.Pick((slot.Shape.Element ?? slot.Shape).Good);
        return ReadsGerman(slot) ? text.Replace('.', ',') : text;
    }

    private void Fill(Slot slot, int depth)
    {
        slots.Add(slot);
        switch (slot.Shape.Kind)
        {
            case Kind.Value:
                Add(slot, slot.Key, Good(slot));
                break;
            case Kind.List when slot.Source == Source.Header:
                Add(slot, slot.Key, string.Join(',', slot.Shape.Element.Good));
                break;
            case Kind.List when slot.Shape.Element.Kind == Kind.Value && random.OneIn(2):
                Add(slot, slot.Key, Good(slot));
                Add(slot, slot.Key, Good(slot));
                break;
            case Kind.List or Kind.Dictionary:
                foreach (var index in Enumerable.Range(0, random.Next(1, 3)))
                {
                    Fill(Element(slot, slot.Shape.Kind == Kind.List ? index : $"k{index}"), depth + 1);
                }

                break;
            default:
                FillMembers(slot, depth);
                break;
        }
    }

    private void FillMembers(Slot slot, int depth)
    {
        var hasOwnProvider = action.Filter.Contains("OwnProvider", StringComparison.Ordinal);
        foreach (var member in slot.Shape.Members.Where(member => depth < MaxDepth || member.Shape.Kind == Kind.Value))
        {
            var isValue = member.Shape.Kind == Kind.Value;
            var source = member.Source ?? (hasOwnProvider && isValue && random.OneIn(3) ? Source.OwnProvider : slot.Source);
            var child = new Slot(member, member.Shape, source == Source.Header ? member.Key : slot.Child(member.Key), source);
            var isSent = action.HasCycles && !isValue ? depth == 0 && random.OneIn(12) : !random.OneIn(5);
            if (isSent && !pairs.Any(pair => pair.Key == child.Key))
            {
                Fill(child, depth + 1);
            }
        }
    }

    private void Plant(Slot slot)
    {
        if (slot.Shape.Kind == Kind.Value)
        {
            PlantInValue(slot);
        }
        else if (slot.Shape.Kind == Kind.List && slot.Source != Source.Header)
        {
            PlantInList(slot);
        }
        else if (slot.Shape.Discriminator is { } discriminator)
        {
            pairs.RemoveAll(pair => pair.Key == slot.Child(discriminator));
            Add(slot, slot.Child(discriminator), "admin", Oddity.Discriminator);
        }
        else if (slot.Shape.Kind == Kind.Object && !slot.Member.IsParameter && slot.Member != action.Updated)
        {
            Add(slot, slot.Key, random.Pick("3", "3", ""), Oddity.Stray);
        }
    }

    private void Replace(Slot slot, Oddity oddity, params string[] values)
    {
        pairs.RemoveAll(slot.Holds);
        pairs.AddRange(values.Select(value => new Pair(slot, slot.Key, value, oddity)));
    }

    private void PlantInValue(Slot slot)
    {
        var isField = slot.Source is Source.Form or Source.Query;
        switch (random.Next(9))
        {
            case 0 or 1 or 2 when slot.Shape.IsText:
                Replace(slot, Oddity.Markup, random.Pick("<b>", "<b>", "a,b", "[1]", " padded ", "null"));
                break;
            case 0 or 1:
                Replace(slot, Oddity.Bad, slot.Shape.Bad);
                break;
            case 2 when slot.Shape.Type == "bool":
                Replace(slot, Oddity.Checkbox, "true", "false");
                break;
            case 2 when slot.Shape.Type == "decimal" && isField:
                Replace(slot, Oddity.OtherSeparator, ReadsGerman(slot) ? "12.5" : "2,75");
                break;
            case 3:
                Replace(slot, Oddity.Repeat, random.Pick(Good(slot), Good(slot), ""), random.Pick(Good(slot), ""));
                break;
            case 4 when isField:
                Add(slot, $"{slot.Key}.text", random.Pick("x", "x", ""), Oddity.Stray);
                break;
            case 5 when slot.Source == Source.Form:
                Add(slot with { Source = Source.Query }, slot.Key, slot.Shape.Good[^1], Oddity.OtherSource);
                break;
            default:
                Replace(slot, Oddity.Blank, "");
                break;
        }
    }

    private void PlantInList(Slot slot)
    {
        var element = slot.Shape.Element;
        switch (random.Next(7))
        {
            case 0 when element.Kind == Kind.Value:
                Replace(slot, Oddity.Blank, "");
                break;
            case 1 or 2 when element.IsText:
                Replace(slot, Oddity.JsonText, "[1]");
                break;
            case 1 when element.Bad is not null:
                Replace(slot, Oddity.Bad, Good(slot), element.Bad);
                break;
            case 3 when element.Kind == Kind.Value && slot.Source == Source.Query:
                Replace(slot, Oddity.Commas, $"{element.Good[0]},{element.Good[0]}");
                break;
            case 3 or 4 when slot.Source == Source.Form && element.Kind == Kind.Object:
                var template = Element(slot, random.Pick("__i__", "999"));
                foreach (var member in element.Members.Where(member => member.Shape.Kind == Kind.Value))
                {
                    Add(slot, template.Child(member.Key), "", Oddity.TemplateRow);
                }

                break;
            case 5:
                Replace(slot, Oddity.Gap);
                AddRow(Element(slot, 0));
                AddRow(Element(slot, 2));
                break;
            default:
                Replace(slot, Oddity.IndexList);
                string[] indexes = random.Pick<string[]>(["0", "1", "2"], ["b", "a", "c"]);
                pairs.AddRange(indexes.Select(index => new Pair(slot, $"{slot.Key}.index", index, Oddity.IndexList)));
                foreach (var index in indexes.Where(_ => !random.OneIn(3)))
                {
                    AddRow(Element(slot, index));
                }

                break;
        }

        slots.RemoveAll(other => other.Key.StartsWith($"{slot.Key}[", StringComparison.Ordinal));
    }

    private void AddRow(Slot row) => Fill(row, depth: 2);
}
