use anyhow::{Context, Result, ensure};
use dayend_loans::ProductRules;
use dayend_store::{NewProduct, Writer};
use dayend_tables::Cell;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Refusal, Tenant};

const MAX_NAME_CHARS: usize = 100;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ProductView {
    pub name: String,
    #[serde(flatten)]
    pub rules: ProductRules,
}

pub async fn list(tenant: &Tenant) -> Result<Vec<ProductView>> {
    let catalog = tenant.store.catalog().await?;
    let products = catalog.current_products().map(|listing| &listing.product);
    Ok(products.map(|product| ProductView { name: product.name.clone(), rules: product.rules.clone() }).collect())
}

pub async fn add(tenant: &Tenant, name: &str, rules: ProductRules) -> Result<(Writer, ProductView)> {
    let name = clean_name(name)?;
    rules.validate()?;
    let mut writer = tenant.store.begin().await?;
    writer
        .put_product(None, NewProduct::standard(&name, rules.clone()))
        .await
        .with_context(|| format!("cannot add the product {name:?}"))?;
    Ok((writer, ProductView { name, rules }))
}

/// Spelled as a cell of a loan file would be read.
pub fn clean_name(name: &str) -> Result<String> {
    let name = Cell::from_text(name).text().into_owned();
    let is_fit = (1..=MAX_NAME_CHARS).contains(&name.chars().count()) && !name.contains(char::is_control);
    ensure!(is_fit, Refusal::invalid("name", format!("needs 1 to {MAX_NAME_CHARS} printable characters")));
    Ok(name)
}
