//! The journal of a transfer, and of an investor.

use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::READ;
use crate::accounting::JournalEntry;
use crate::investors::views::{Leaf, OwnerLink, Sheet, TransferView};
use crate::investors::{journal, service};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

/// List the journal lines that a sale or buyback has posted.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadTransferJournal {
    pub transfer: Key,
    #[serde(flatten)]
    pub leaf: Leaf,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferJournal {
    pub transfer_data: TransferView,
    #[schema(inline)]
    pub journal_entry_data: Sheet<JournalEntry>,
}

impl Operation for ReadTransferJournal {
    type Reply = TransferJournal;
    const ROUTES: &[Route] =
        &[Route::get("/external-asset-owners/transfers/{transfer}/journal-entries", READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (found, index) = service::find(context.tenant, &self.transfer).await?;
        let lines = journal::of_transfer(context.tenant, &found.catalog, &found.loan, index).await?;
        let journal_entry_data = Sheet::of(lines, true, self.leaf.range()?);
        Ok(TransferJournal { transfer_data: TransferView::of(&found, index), journal_entry_data }.into())
    }
}

/// List an investor's journal lines, loan by loan.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReadOwnerJournal {
    pub owner: String,
    pub from_date: Option<BusinessDate>,
    pub to_date: Option<BusinessDate>,
    #[serde(flatten)]
    pub leaf: Leaf,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OwnerJournal {
    pub owner_data: OwnerLink,
    #[schema(inline)]
    pub journal_entry_data: Sheet<JournalEntry>,
}

impl Operation for ReadOwnerJournal {
    type Reply = OwnerJournal;
    const ROUTES: &[Route] =
        &[Route::get("/external-asset-owners/owners/external-id/{owner}/journal-entries", READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let owner = service::find_owner(context.tenant, &self.owner)
            .await?
            .ok_or_else(|| Refusal::unknown("investor", &self.owner))?;
        let range = self.leaf.range()?;
        let (lines, is_whole) =
            journal::of_owner(context.tenant, &self.owner, (self.from_date, self.to_date), range.end).await?;
        let owner_data = OwnerLink { external_id: owner.fields.external_id };
        Ok(OwnerJournal { owner_data, journal_entry_data: Sheet::of(lines, is_whole, range) }.into())
    }
}
