using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Tests.Models;

public enum State
{
    Hello = 1,
    World = 2,
    BackOrder = 3,
    [EnumMember(Value = "n/a")] Unknown = 4,
    [JsonStringEnumMemberName("top")] BestRated = 5,
}

[Flags]
public enum Days { Mon = 1, Tue = 2, Wed = 4 }
