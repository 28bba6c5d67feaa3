namespace MvcQueryBinding.Plans;

/// <summary>A model that has a binder of ours, which reads it as another model and converts that.</summary>
internal interface IWrittenAsOther
{
    /// <summary>The model that a client sends for it.</summary>
    object AsSent(Slot? slot);
}
