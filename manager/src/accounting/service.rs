//! The chart of accounts.

use dayend_loans::AccountId;
use dayend_store::{Catalog, Entry, Register};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::plumbing::codes::{ACCOUNT_TYPE, ACCOUNT_USAGE};
use crate::plumbing::recast::{self, Object, Recast};
use crate::plumbing::register::{Registered, find_parent, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Context, Refusal, Result, Route, ensure};

/// The usage of an account that only groups others.
pub const HEADER: u8 = 2;
pub const DETAIL: u8 = 1;

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    pub name: String,
    pub gl_code: String,
    /// 1 asset, 2 liability, 3 equity, 4 income, 5 expense.
    #[serde(rename = "type")]
    pub kind: u8,
    pub usage: Option<u8>,
    pub manual_entries_allowed: Option<bool>,
    pub parent_id: Option<i64>,
    pub description: Option<String>,
}

impl Registered for Account {
    const REGISTER: Register = Register::Account;
    const NOUN: &str = "account";
    const ROUTES: [Route; 4] = routes!("/glaccounts", "/{id}", "GLACCOUNT");
    const RECAST: Option<Recast> = Some(recast);

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        ensure!((1..=5).contains(&self.kind), Refusal::invalid("type", "must lie between 1 and 5"));
        ensure!(
            before.is_none_or(|before| before.fields.kind == self.kind),
            Refusal::invalid("type", "cannot be changed")
        );
        let parent = find_parent(context.tenant, self, before, |account| account.parent_id).await?;
        ensure!(
            parent.is_none_or(|parent| parent.kind == self.kind),
            Refusal::invalid("parentId", "must name an account of the same type")
        );
        if let Some(before) = before.filter(|before| self.usage == Some(HEADER) && before.fields.usage != self.usage) {
            let catalog = context.tenant.store.catalog().await?;
            let mut used = catalog.products.values().flat_map(|listing| listing.product.accounts.values());
            ensure!(
                used.all(|account| i64::from(account.0) != before.id),
                Refusal::invalid("usage", "cannot become a header, since a product books to this account")
            );
        }
        Ok(check_name("name", &self.name).and(check_name("glCode", &self.gl_code))?)
    }
}

fn recast(account: &mut Object, _: &Catalog) {
    let usage = recast::number(account, "usage").unwrap_or(DETAIL.into());
    let further = json!({"usage": usage, "disabled": false, "nameDecorated": account.get("name")});
    recast::add(account, further);
    recast::coded(account, "type", &ACCOUNT_TYPE);
    recast::coded(account, "usage", &ACCOUNT_USAGE);
}

/// Its code and name.
pub fn account(catalog: &Catalog, id: AccountId) -> (String, String) {
    let unknown = || (String::new(), format!("unknown account {}", id.0));
    catalog.accounts.get(&id).map_or_else(unknown, |account| (account.code.clone(), account.name.clone()))
}
