pub mod charges;
pub mod corrections;
pub mod delinquency;
pub mod lifecycle;
pub mod nights;
pub mod reading;
pub mod transactions;

use charges::{AddCharge, AdjustCharge, ListCharges, Waive};
use corrections::{Correct, ListCorrections, Uncorrect};
use delinquency::{Act, ListActions, ListTags};
use lifecycle::{Approve, Disburse, MarkAsFraud, Reject, Undo};
use nights::{CountTags, Explain, Inline, ListTagged};
use reading::{ListBuyDownFees, ListLoans, Quote, ReadLoan, ReadTransaction, SearchLoans, ShowLoan};
use transactions::{Adjust, AdjustBuyDownFee, ChargeOrWriteOff, Post, UndoChargeOrWriteOff, UndoWaiver};

use super::application::Submit;
use crate::plumbing::{Endpoint, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Loans": Submit, Approve, Reject, Disburse, Undo, MarkAsFraud, ListLoans, SearchLoans, ReadLoan, ShowLoan,
            ListBuyDownFees, Explain, CountTags, ListTagged, ListCorrections, Correct, Uncorrect;
        "Transactions": Post, ChargeOrWriteOff, UndoChargeOrWriteOff, Adjust, AdjustBuyDownFee, ReadTransaction, Quote;
        "Charges": AddCharge, Waive, UndoWaiver, AdjustCharge, ListCharges;
        "Delinquency": ListTags, Act, ListActions;
        "Closing": Inline;
    }
}
