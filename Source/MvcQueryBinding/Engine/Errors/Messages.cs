using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Errors;

/// <summary>All that the library says to a client in its own words. Each text names a resource, so it must never change.</summary>
internal static class Messages
{
    // What a message is about.
    public static readonly Message TheModel = new("The model");
    public static readonly Message TheDictionary = new("the dictionary");

    // Shapes.
    public static readonly Message KeyDoesNotFit = new("The key '{0}' does not fit: {1} takes {2}.");
    public static readonly Message FileDoesNotFit = new("The file sent as '{0}' does not fit: {1} takes text, and no file.");
    public static readonly Message SingleValue = new("a single value, as in {0}=value");
    public static readonly Message ValueList = new("a list, as in {0}[]=value or {0}[0]=value, with indexes from 0 to {1}");
    public static readonly Message ObjectList = new("a list of objects, as in {0}[0][name]=value, with indexes from 0 to {1}");
    public static readonly Message Entries = new("entries, as in {0}[name]=value, or a JSON object");
    public static readonly Message KeyValueRows = new("rows, as in {0}[0].key.name=value and {0}[0].value=value");
    public static readonly Message Members = new("members, as in {0}[{1}]=value, or a JSON object");
    public static readonly Message NoMembers = new("nothing, as its type has no member that can be bound");
    public static readonly Message OneShape = new("either values or named entries at each level, and not both");
    public static readonly Message OneFile = new("an uploaded file, in a multipart/form-data body");
    public static readonly Message FileList = new("uploaded files, named {0}, {0}[] or {0}[0], in a multipart/form-data body");
    public static readonly Message Repeated = new("{0} takes one value, but {1} were sent.");
    public static readonly Message UnevenFields = new(
        "The key '{0}' has {1} values for {2} elements, and their order is not known. Give each element an index, as in {3}[0][name]."
    );
    public static readonly Message DuplicateKey = new("{0} has the key '{1}' more than once.");
    public static readonly Message InvalidKey = new("'{0}' is not a valid key for {1}. {2}");
    public static readonly Message KeysOfType = new("Its keys are of type {0}.");
    public static readonly Message InvalidJson = new("The value '{0}' for {1} is not valid JSON.");
    public static readonly Message StringifiedObject = new(
        "{0} arrived as '[object Object]': the client put a JavaScript object into the URL without serialising it. Send {1}."
    );
    public static readonly Message UnknownKey = new("The key '{0}' is not known.");
    public static readonly Message UnknownKeyNear = new("The key '{0}' is not known. Did you mean '{1}'?");

    // Hints after MVC's message about a value.
    public static readonly Message AcceptedValues = new("Accepted values: {0}");
    public static readonly Message UseFormat = new("Use the format {0}.");
    public static readonly Message AmbiguousDate = new("The order of day and month is ambiguous: use yyyy-MM-dd.");
    public static readonly Message CommaInFraction = new("A comma can only group thousands: write the decimal mark as a dot.");
    public static readonly Message SeparatorInFraction = new("'{0}' can only group thousands: write the decimal mark as '{1}'.");
    public static readonly Message UseDuration = new(
        "Use d.hh:mm:ss, or an ISO 8601 duration without years or months, such as PT25H."
    );
    public static readonly Message UseBase64 = new("Use base64 or base64url.");
    public static readonly Message CommaInWholeNumber = new("A whole number has no comma.");
    public static readonly Message TooLarge = new("It is too large.");

    // Models.
    public static readonly Message NotAccepted = new("{0} does not accept the values that were sent.");
    public static readonly Message CannotBeCreated = new("The type '{0}' cannot be created by binding: {1}.");
    public static readonly Message IsAbstract = new(
        "it is abstract or an interface. It needs MapType, [JsonDerivedType], a parser or a binder"
    );
    public static readonly Message NoDiscriminators = new(
        "its [JsonDerivedType] attributes have no discriminators. Give each one, as in [JsonDerivedType(typeof(Circle), \"circle\")], or use MapType"
    );
    public static readonly Message SeveralConstructors = new(
        "it has several public constructors. It needs a parameterless one, one marked [JsonConstructor], or a parser"
    );
    public static readonly Message NoConstructor = new("it has no public constructor. It needs one, or a parser");
    public static readonly Message NoWayToFill = new(
        "it is a collection without a way to make one. It needs a parameterless constructor or [CollectionBuilder]"
    );
    public static readonly Message NotData = new("it is not plain data. It needs a parser or a binder");
    public static readonly Message MissingDiscriminator = new("{0} must say which type is meant. {1}");
    public static readonly Message TypeNotAllowed = new(
        "{0} is not among the members that may be bound, so no type can be chosen."
    );
    public static readonly Message CannotChangeType = new("{0} cannot be changed to another type.");
    public static readonly Message OnlyAsAWhole = new(
        "{0} has no declared members, so what it holds can only be allowed or disallowed as a whole."
    );
    public static readonly Message CannotBeFilled = new("{0} cannot be filled: it needs a setter.");
    public static readonly Message CannotBeCopied = new("{0} cannot be changed: its constructor cannot keep what was not sent.");
    public static readonly Message NeedsIndexes = new("{0} can only be changed element by element, as in {1}[0].");
    public static readonly Message FieldsNotEnforceable = new(
        "{0} has a binder of its own, so it can only be allowed or disallowed as a whole."
    );

    // Limits.
    public static readonly Message TooManyElements = new("{0} has more than {1} elements.");
    public static readonly Message TooDeep = new("{0} is nested more than {1} levels deep.");
    public static readonly Message TooManyParameters = new("The query has more than {0} parameters.");
    public static readonly Message TooManyInJson = new("With the JSON in {0} the request has more than {1} parameters.");
    public static readonly Message TooManyValues = new("The request has more than {0} values.");
    public static readonly Message TooManyMatrixVariables = new("The path has more than {0} matrix variables.");

    // Files.
    public static readonly Message FileTooLong = new("The file '{0}' for {1} has {2} bytes; the limit is {3}.");
    public static readonly Message UnknownCharset = new("The file '{0}' for {1} has the unknown charset '{2}'. Send UTF-8.");
    public static readonly Message InvalidText = new(
        "The file '{0}' for {1} is not valid {2} text. Save it as UTF-8, or give its charset in the part's Content-Type."
    );

    // Claims and bodies.
    public static readonly Message InvalidClaim = new("The user's claim for {0} is not valid.");
    public static readonly Message BodyTooLong = new("The body has more than {0} bytes.");
    public static readonly Message BodyNotJson = new("The body is not valid JSON.");
    public static readonly Message BodyNotJsonAt = new("{0} The error is at line {1}, position {2}.");
    public static readonly Message SerializerSays = new("The serializer says: {0}");
    public static readonly Message ReadAsAWhole = new(
        "{0} is read as a whole by the JSON serializer, so the body must not give '{1}' a value."
    );
    public static readonly Message BodyNotAnObject = new("The body must be a JSON object.");
    public static readonly Message BodyNotText = new("The body is not valid text in its charset. Send its JSON as UTF-8.");
    public static readonly Message UnsupportedBody = new("The content type '{0}' is not supported. Send JSON or a form.");
    public static readonly Message InvalidAntiforgeryToken = new("The antiforgery token is missing or not valid.");

    // Routing.
    public static readonly Message AmbiguousMatrixVariable = new(
        "The matrix variable '{0}' is in more than one segment of the path. Send it in only one."
    );
    public static readonly Message NoConditionsMet = new(
        "The query meets the conditions of no action here. It must meet one of these sets: {0}."
    );
    public static readonly Message SeveralConditionsMet = new(
        "The query meets the conditions of several actions equally. It must meet only one of these sets: {0}."
    );

    // Paging.
    public static readonly Message NotInRange = new(
        "The value '{0}' is not valid for {1}. It must be a whole number from {2} to {3}."
    );
    public static readonly Message PageTooFar = new("The page is too far on: with this size the last one is {0}.");
    public static readonly Message ContraryDirections = new("'-{0}' is descending, but is followed by '{1}'.");
    public static readonly Message TooManySortKeys = new(
        "A sort names each property once, and at most {0} of them: '{1}' is one too many."
    );
    public static readonly Message NotAProperty = new(
        "Cannot sort by '{0}'. Send a property's name, with asc or desc after it if you like."
    );
    public static readonly Message NothingSortable = new("Cannot sort by '{0}'. This list cannot be sorted.");
    public static readonly Message NotSortable = new("Cannot sort by '{0}'. Sort by {1}, with asc or desc after it if you like.");

    /// <summary>A ModelState key as the subject of a sentence.</summary>
    public static object About(string key) => key.Length == 0 ? TheModel : $"'{ClientText.Truncate(key)}'";
}
