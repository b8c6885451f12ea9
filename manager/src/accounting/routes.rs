use super::journal::{JournalEntry, ListEntries};
use super::service::Account;
use crate::plumbing::register::{Create, List, Read, Update};
use crate::plumbing::shapes::Paged;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Accounting": Create<Account>, List<Account>, Read<Account>, Update<Account>, ListEntries;
    }
}

impl Operation for ListEntries {
    type Reply = Paged<JournalEntry>;
    const ROUTES: &[Route] = &[Route::get("/journalentries", "READ_JOURNALENTRY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.find(context.tenant).await?.into())
    }
}
