pub mod charges;
pub mod corrections;
pub mod delinquency;
pub mod ending;
pub mod lifecycle;
pub mod nights;
pub mod reading;
pub mod tranches;
pub mod transactions;

use charges::{AddCharge, AdjustCharge, ListCharges, Waive};
use corrections::{Correct, ListCorrections, Uncorrect};
use delinquency::{Act, ListActions, ListTags};
use ending::{ChargeOrWriteOff, Terminate, UndoChargeOrWriteOff};
use lifecycle::{Approve, Disburse, MarkAsFraud, Reject, Undo};
use nights::{CountTags, Explain, Inline, ListTagged};
use reading::{ListBuyDownFees, ListLoans, Quote, ReadLoan, ReadTransaction, SearchLoans, ShowLoan};
use tranches::{ChangeApprovedAmount, EditTranche, EditTranches};
use transactions::{Adjust, AdjustBuyDownFee, Post, TakeBack, UndoWaiver};

use super::application::Submit;
use crate::plumbing::{Endpoint, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Loans": Submit, Approve, Reject, Disburse, Undo, MarkAsFraud, ListLoans, SearchLoans, ReadLoan, ShowLoan,
            ListBuyDownFees, Explain, CountTags, ListTagged, ListCorrections, Correct, Uncorrect;
        "Tranches": EditTranches, EditTranche, ChangeApprovedAmount;
        "Transactions": Post, TakeBack, ChargeOrWriteOff, Terminate, UndoChargeOrWriteOff, Adjust, AdjustBuyDownFee,
            ReadTransaction, Quote;
        "Charges": AddCharge, Waive, UndoWaiver, AdjustCharge, ListCharges;
        "Delinquency": ListTags, Act, ListActions;
        "Closing": Inline;
    }
}
