use anyhow::{Context, Result, ensure};
use dayend_loans::ProductRules;
use dayend_store::NewProduct;
use dayend_tables::Cell;
use serde::Serialize;

use super::Tenant;

const MAX_NAME_CHARS: usize = 100;

#[derive(Debug, Serialize)]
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

pub async fn add(tenant: &Tenant, name: &str, rules: ProductRules) -> Result<ProductView> {
    // Spelled as a cell of a loan file would be read.
    let name = Cell::from_text(name).text().into_owned();
    let is_fit = (1..=MAX_NAME_CHARS).contains(&name.chars().count()) && !name.contains(char::is_control);
    ensure!(is_fit, "a product's name needs 1 to {MAX_NAME_CHARS} printable characters");
    rules.validate()?;
    let mut writer = tenant.store.begin().await?;
    writer
        .put_product(None, NewProduct::standard(&name, rules.clone()))
        .await
        .with_context(|| format!("cannot add the product {name:?}"))?;
    writer.commit().await?;
    Ok(ProductView { name, rules })
}
