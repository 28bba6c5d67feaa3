namespace MvcQueryBinding.Plans;

/// <summary>A model that has a binder of ours, which reads it as another model and converts that.</summary>
internal interface IWrittenAsOther
{
    /// <summary>The model that a client sends for it, and how that is sent.</summary>
    (object Model, Plan Plan) AsSent(Slot? slot, PlanCatalog catalog);
}
