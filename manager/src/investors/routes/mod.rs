pub mod journal;
pub mod setup;
pub mod transfers;

use journal::{ReadOwnerJournal, ReadTransferJournal};
use setup::{
    AddOwner, ListActivityAccounts, ListAttributes, ListOwners, SetActivityAccount, SetAttribute,
    UpdateActivityAccount, UpdateAttribute,
};
use transfers::{BuyBack, CancelTransfer, ListTransfers, ReadActiveTransfer, Sell};

use crate::plumbing::{Endpoint, sections};

const READ: &str = "READ_EXTERNAL_ASSET_OWNER";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Investors": Sell, BuyBack, CancelTransfer, ListTransfers, ReadActiveTransfer, ReadTransferJournal, AddOwner,
            ListOwners, ReadOwnerJournal, ListAttributes, SetAttribute, UpdateAttribute, ListActivityAccounts,
            SetActivityAccount, UpdateActivityAccount;
    }
}
