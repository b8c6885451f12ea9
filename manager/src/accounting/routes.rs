use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::journal::{JournalEntry, ListEntries};
use super::service::{Account, DETAIL};
use crate::plumbing::recast::Recast;
use crate::plumbing::register::{self, Create, Numbered, Read, Registered, Update};
use crate::plumbing::shapes::{Paged, Stretch};
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Accounting": Create<Account>, ListAccounts, Read<Account>, Update<Account>, ListEntries;
    }
}

/// List the accounts.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListAccounts {
    #[serde(rename = "type")]
    pub kind: Option<u8>,
    pub usage: Option<u8>,
    /// A part of the name or the code.
    pub search_param: Option<String>,
    pub manual_entries_allowed: Option<bool>,
    /// None is.
    pub disabled: Option<bool>,
    #[serde(flatten)]
    pub stretch: Stretch,
}

impl Operation for ListAccounts {
    type Reply = Vec<Numbered<Account>>;
    const ROUTES: &[Route] = &[Account::ROUTES[1]];
    const RECAST: Option<Recast> = <Account as Registered>::RECAST;

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let part = self.search_param.as_deref().unwrap_or_default().to_lowercase();
        let is_wanted = |Numbered { fields: account, .. }: &Numbered<Account>| {
            self.kind.is_none_or(|kind| kind == account.kind)
                && self.usage.is_none_or(|usage| usage == account.usage.unwrap_or(DETAIL))
                && [&account.name, &account.gl_code].iter().any(|text| text.to_lowercase().contains(&part))
                && self
                    .manual_entries_allowed
                    .is_none_or(|wanted| wanted == account.manual_entries_allowed.unwrap_or(false))
                && self.disabled != Some(true)
        };
        Ok(self.stretch.of(register::all(context.tenant).await?.into_iter().filter(is_wanted)).into())
    }
}

impl Operation for ListEntries {
    type Reply = Paged<JournalEntry>;
    const ROUTES: &[Route] = &[Route::get("/journalentries", "READ_JOURNALENTRY").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.find(context.tenant).await?.into())
    }
}
