//! Loan products. An update makes a new version, and the loans of the old one keep it.

mod accounts;
mod allocation;
mod form;
mod limits;
mod terms;

use anyhow::{Result, ensure};
use dayend_loans::ProductRules;
use dayend_store::{Catalog, Listing, Writer};
pub use form::{FIELD_NAMES, LoanProduct};
pub use limits::Limits;
use serde::{Deserialize, Serialize};
pub use terms::LoanTerms;
use utoipa::ToSchema;

use super::register::{Numbered, Update, patched};
use crate::api::shapes::Done;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::products::{self, ProductView};
use crate::service::{Key, Refusal, Tenant};

pub fn find<'a>(catalog: &'a Catalog, key: &Key) -> Result<&'a Listing, Refusal> {
    let is_it = |listing: &&Listing| key.matches(listing.number.into(), &listing.product.name);
    catalog.current_products().find(is_it).ok_or_else(|| Refusal::unknown("loan product", key))
}

fn view(listing: &Listing) -> Result<Numbered<LoanProduct>> {
    Ok(Numbered { id: listing.number.into(), fields: LoanProduct::of(listing)? })
}

async fn put(tenant: &Tenant, catalog: &Catalog, number: Option<i32>, product: &LoanProduct) -> Result<(Writer, Done)> {
    let new = product.read(tenant, catalog).await?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(catalog).await?;
    if let Some(currency) = product.currency(catalog)? {
        writer.use_currency(currency).await?;
    }
    let number = writer.put_product(number, new).await?;
    Ok((writer, Done { resource_external_id: product.external_id.clone(), ..Done::of(number.into()) }))
}

/// Create a loan product.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CreateProduct {
    #[serde(flatten)]
    pub product: LoanProduct,
}

impl Operation for CreateProduct {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loanproducts", "CREATE_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) = put(context.tenant, &*context.tenant.store.catalog().await?, None, &self.product).await?;
        Ok(done.written(writer))
    }
}

impl Operation for Update<LoanProduct> {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/loanproducts/{id}", "UPDATE_LOANPRODUCT").partial()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let catalog = context.tenant.store.catalog().await?;
        let old = find(&catalog, &self.id)?;
        let (writer, done) =
            put(context.tenant, &catalog, Some(old.number), &patched(&LoanProduct::of(old)?, &self.changes)?).await?;
        Ok(done.changing(&self.changes)?.written(writer))
    }
}

/// List the loan products.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListProducts {}

impl Operation for ListProducts {
    type Reply = Vec<Numbered<LoanProduct>>;
    const ROUTES: &[Route] = &[Route::get("/loanproducts", "READ_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(context.tenant.store.catalog().await?.current_products().map(view).collect::<Result<Vec<_>>>()?.into())
    }
}

/// Read a loan product.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadProduct {
    pub id: Key,
}

impl Operation for ReadProduct {
    type Reply = Numbered<LoanProduct>;
    const ROUTES: &[Route] = &[Route::get("/loanproducts/{id}", "READ_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(view(find(&*context.tenant.store.catalog().await?, &self.id)?)?.into())
    }
}

/// List the rules of the loan products.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListRules {}

impl Operation for ListRules {
    type Reply = Vec<ProductView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/products", "READ_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(products::list(context.tenant).await?.into())
    }
}

/// Add a product with the built-in accounts and delinquency ranges.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AddProduct {
    pub name: String,
    pub rules: ProductRules,
}

impl Operation for AddProduct {
    type Reply = ProductView;
    const ROUTES: &[Route] = &[Route::post("/api/v1/products", "CREATE_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Self { name, rules } = self;
        let needs_form = !rules.allocations.is_empty()
            || rules.classifies_installments
            || rules.method.down_payment_basis_points.is_some()
            || rules.overdue_charges.iter().any(|late_fee| late_fee.id != 0);
        ensure!(
            !needs_form,
            Refusal::invalid(
                "rules",
                "has allocations, a down payment, delinquency by installment or a stored charge; make such a product with POST /loanproducts"
            )
        );
        let (writer, product) = products::add(context.tenant, name, rules.clone()).await?;
        Ok(Outcome::written(writer, product))
    }
}
