use anyhow::{Result, ensure};
use dayend_loans::ProductRules;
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
    let products = tenant.store.catalog().await?.products;
    Ok(products
        .values()
        .map(|product| ProductView { name: product.name.clone(), rules: product.rules.clone() })
        .collect())
}

pub async fn add(tenant: &Tenant, name: &str, rules: ProductRules) -> Result<ProductView> {
    // Spelled as a cell of a loan file would be read.
    let name = Cell::from_text(name).text().into_owned();
    let is_fit = (1..=MAX_NAME_CHARS).contains(&name.chars().count()) && !name.contains(char::is_control);
    ensure!(is_fit, "a product's name needs 1 to {MAX_NAME_CHARS} printable characters");
    rules.validate()?;
    let mut writer = tenant.store.begin().await?;
    writer.add_product(&name, &rules).await?;
    writer.commit().await?;
    Ok(ProductView { name, rules })
}
