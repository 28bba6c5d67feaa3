using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Observing;

/// <summary>
/// MVC's own validation without the app's validators, which must not run twice. It has the framework's attributes, and those of the
/// app's attributes that stock MVC does not run at all.
/// </summary>
internal sealed class AttributeValidator(IModelMetadataProvider metadata, MvcOptions mvc)
    : ObjectModelValidator(metadata, [new Attributes(mvc)])
{
    public override ValidationVisitor GetValidationVisitor(
        ActionContext actionContext,
        IModelValidatorProvider validatorProvider,
        ValidatorCache validatorCache,
        IModelMetadataProvider metadataProvider,
        ValidationStateDictionary? validationState
    ) =>
        new(actionContext, validatorProvider, validatorCache, metadataProvider, validationState)
        {
            MaxValidationDepth = mvc.MaxValidationDepth,
        };

    private sealed class Attributes(MvcOptions mvc) : IModelValidatorProvider
    {
        private readonly CompositeModelValidatorProvider _ofMvc = new([
            .. mvc.ModelValidatorProviders.Where(ValidationCatalog.IsFromMvc),
        ]);

        public void CreateValidators(ModelValidatorProviderContext context)
        {
            _ofMvc.CreateValidators(context);
            foreach (var item in context.Results)
            {
                var mayRun =
                    item.ValidatorMetadata is { } validator
                    && (
                        ValidationCatalog.IsPlainAttribute(validator)
                        || (context.ModelMetadata is MergedMetadata merged && merged.Adds(validator))
                    );
                item.Validator = mayRun ? item.Validator : null;
            }
        }
    }
}
