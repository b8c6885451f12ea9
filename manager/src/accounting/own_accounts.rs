//! The accounts that dayend adds to the chart when it first needs them.

use dayend_loans::{AccountId, Purpose};
use dayend_store::{Catalog, DEFAULT_PRODUCT, Register, Writer};
use dayend_tables::quoted;

use super::service::{Account, HEADER};
use crate::plumbing::{Explain as _, Result, ensure};

pub struct OwnAccount {
    code: &'static str,
    name: &'static str,
    kind: u8,
    /// For a chart that has no room for it.
    advice: &'static str,
}

pub const OPENING_BALANCES: OwnAccount =
    OwnAccount { code: "3000", name: "Opening balances", kind: 3, advice: "choose one with --opening-account" };
pub const SUSPENSE: OwnAccount =
    OwnAccount { code: "2900", name: "Suspense", kind: 2, advice: "choose one with --suspense-account" };
pub const BETWEEN_OFFICES: OwnAccount = OwnAccount {
    code: "1900",
    name: "Transfers between offices",
    kind: 1,
    advice: "add an asset account of that name",
};

pub fn with_code(catalog: &Catalog, code: &str) -> Result<AccountId> {
    let found = catalog.accounts.iter().find(|(_, account)| account.code == code && account.usage != Some(HEADER));
    found.map(|(id, _)| *id).with_context(|| format!("no account that takes entries has the code {}", quoted(code)))
}

/// What the standard product books to.
pub fn standard(catalog: &Catalog, purpose: Purpose) -> Result<AccountId> {
    let product =
        catalog.product_named(DEFAULT_PRODUCT).or(catalog.products.values().next().map(|first| &first.product));
    Ok(product.context("the book has no product")?.accounts[purpose])
}

impl OwnAccount {
    /// The one with the code that is `chosen`, if any is. Without a writer, one that is missing stays so.
    pub async fn find_or_add(
        &self,
        catalog: &Catalog,
        chosen: Option<&str>,
        writer: Option<&mut Writer>,
    ) -> Result<Option<AccountId>> {
        if let Some(code) = chosen {
            return with_code(catalog, code).map(Some);
        }
        let Self { code, name, kind, advice } = *self;
        if let Some((id, _)) = catalog.accounts.iter().find(|(_, account)| account.name == name && account.kind == kind)
        {
            return Ok(Some(*id));
        }
        // The lender's own chart may have taken the usual code.
        let mut codes = std::iter::once(code.to_owned()).chain((2..100).map(|number| format!("{code}-{number}")));
        let free = codes.find(|code| catalog.accounts.values().all(|account| account.code != *code));
        ensure!(free.is_some(), "no code is free for the account {name}; {advice}");
        let Some((writer, gl_code)) = writer.zip(free) else { return Ok(None) };
        let id = writer
            .add_entry(Register::Account, &Account { name: name.into(), gl_code, kind, ..Account::default() })
            .await?;
        Ok(id.try_into().ok().map(AccountId))
    }
}
