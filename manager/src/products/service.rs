use dayend_loans::{Loan, ProductRules};
use dayend_store::{Catalog, Listing, NewProduct, Writer};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::form::{LoanProduct, clean_name};
use super::limits::Limits;
use crate::plumbing::register::{Numbered, patched};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Explain as _, Key, Refusal, Result, Tenant, ensure};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ProductView {
    pub name: String,
    #[serde(flatten)]
    pub rules: ProductRules,
}

pub async fn rules(tenant: &Tenant) -> Result<Vec<ProductView>> {
    let catalog = tenant.store.catalog().await?;
    let products = catalog.current_products().map(|listing| &listing.product);
    Ok(products.map(|product| ProductView { name: product.name.clone(), rules: product.rules.clone() }).collect())
}

pub async fn add(tenant: &Tenant, name: &str, rules: ProductRules) -> Result<(Writer, ProductView)> {
    let needs_form = !rules.allocations.is_empty()
        || rules.classifies_installments
        || !rules.vertical_orders.is_empty()
        || !rules.charge_off_accounts.is_empty()
        || !rules.write_off_accounts.is_empty()
        || !rules.classified_accounts.is_empty()
        || rules.method.down_payment_basis_points.is_some()
        || rules.overdue_charges.iter().any(|late_fee| late_fee.id != 0);
    ensure!(
        !needs_form,
        Refusal::invalid(
            "rules",
            "has allocations, a down payment, delinquency by installment, accounts by reason or a stored charge; make such a product with POST /loanproducts"
        )
    );
    let name = clean_name(name)?;
    rules.validate()?;
    let mut writer = tenant.store.begin().await?;
    writer
        .put_product(None, NewProduct::standard(&name, rules.clone()))
        .await
        .with_context(|| format!("cannot add the product {name:?}"))?;
    Ok((writer, ProductView { name, rules }))
}

pub fn find<'a>(catalog: &'a Catalog, key: &Key) -> Result<&'a Listing, Refusal> {
    let is_it = |listing: &&Listing| key.matches(listing.number.into(), &listing.product.name);
    catalog.current_products().find(is_it).ok_or_else(|| Refusal::unknown("loan product", key))
}

/// Those of the version of its product that a loan was made with.
pub fn limits_of(catalog: &Catalog, loan: &Loan) -> Result<Limits> {
    let listing = catalog.products.get(&loan.product().id).context("the loan's product is missing")?;
    Ok(LoanProduct::of(listing)?.limits(catalog)?)
}

pub async fn list(tenant: &Tenant) -> Result<Vec<Numbered<LoanProduct>>> {
    tenant.store.catalog().await?.current_products().map(view).collect()
}

pub async fn read(tenant: &Tenant, key: &Key) -> Result<Numbered<LoanProduct>> {
    view(find(&*tenant.store.catalog().await?, key)?)
}

pub async fn create(tenant: &Tenant, product: &LoanProduct) -> Result<(Writer, Done)> {
    put(tenant, &*tenant.store.catalog().await?, None, product).await
}

pub async fn update(tenant: &Tenant, key: &Key, changes: &Map<String, Value>) -> Result<(Writer, Done)> {
    let catalog = tenant.store.catalog().await?;
    let old = find(&catalog, key)?;
    put(tenant, &catalog, Some(old.number), &patched(&LoanProduct::of(old)?, changes)?).await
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
