//! The account that transfers pass through, and which products are sold through an intermediary.

use dayend_loans::AccountId;
use dayend_store::{Register, Writer};
use serde_json::json;

use crate::accounting::account;
use crate::plumbing::{Key, Result, Tenant};
use crate::products;

pub async fn transfer_account(tenant: &Tenant) -> Result<Option<(AccountId, String, String)>> {
    let (id, catalog) = (tenant.store.transfer_account().await?, tenant.store.catalog().await?);
    Ok(id.map(|id| (id, account(&catalog, id))).map(|(id, (code, name))| (id, code, name)))
}

pub async fn set_transfer_account(tenant: &Tenant, id: i32) -> Result<Writer> {
    products::accounts::check_is_asset(&*tenant.store.catalog().await?, "glAccountId", id)?;
    let mut writer = tenant.store.begin().await?;
    writer.set_transfer_account(AccountId(id)).await?;
    Ok(writer)
}

/// For a sample book. It adds one to the chart if the tenant has named none.
pub async fn ensure_transfer_account(tenant: &Tenant) -> Result<AccountId> {
    if let Some(known) = tenant.store.transfer_account().await? {
        return Ok(known);
    }
    let mut writer = tenant.store.begin().await?;
    let id = writer
        .add_entry(
            Register::Account,
            &json!({"glCode": "sample-transfers", "name": "Transfers to investors", "type": 1}),
        )
        .await?;
    writer.set_transfer_account(AccountId(id as i32)).await?;
    writer.commit().await?;
    Ok(AccountId(id as i32))
}

/// The product's number, and whether it settles with a delay, if anybody has said so.
pub async fn settlement(tenant: &Tenant, product: &Key) -> Result<(i32, Option<bool>)> {
    let number = products::find(&*tenant.store.catalog().await?, product)?.number;
    Ok((number, tenant.store.settles_delayed(number).await?))
}

pub async fn set_settlement(tenant: &Tenant, product: i32, is_delayed: bool) -> Result<Writer> {
    let mut writer = tenant.store.begin().await?;
    writer.set_delayed_settlement(product, is_delayed).await?;
    Ok(writer)
}
