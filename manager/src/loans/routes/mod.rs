mod applications;
pub mod charges;
pub mod corrections;
pub mod deferrals;
pub mod delinquency;
pub mod ending;
pub mod lifecycle;
pub mod nights;
pub mod owners;
pub mod pauses;
pub mod reading;
pub mod reschedules;
pub mod restructuring;
pub mod templates;
pub mod tranches;
pub mod transactions;

use applications::{ApplicationTemplate, CalculateSchedule, Modify};
use charges::{AddCharge, AdjustCharge, ListCharges, Waive};
use corrections::{Correct, ListCorrections, Uncorrect};
use deferrals::{
    AdjustBuyDownFee, Defer, ListBuyDownFees, ListCapitalizedIncome, ReadAmortizations, ReadDeferredIncome,
};
use delinquency::{Act, ListActions, ListTags};
use ending::{ChargeOrWriteOff, Terminate, UndoChargeOrWriteOff};
use lifecycle::{Approve, Disburse, MarkAsFraud, Reject, Undo};
use nights::{CountTags, Explain, Inline, ListTagged};
use owners::{ListClientAccounts, MoveLoan};
use pauses::{ChangeInterestPause, DeleteInterestPause, ListInterestPauses, PauseInterest};
use reading::{ListLoans, ReadLoan, ReadTransaction, SearchLoans, ShowLoan};
use reschedules::{
    ApproveRescheduling, ListReschedulings, PreviewRescheduling, ReadRescheduling, RejectRescheduling,
    RequestRescheduling, Reschedule,
};
use restructuring::{PreviewReAge, PreviewReAmortization, ReAge, ReAmortize, UndoRestructuring};
use templates::{Quote, RepaymentTemplate};
use tranches::{ChangeApprovedAmount, EditTranche, EditTranches};
use transactions::{Adjust, Post, TakeBack, UndoTransaction, UndoWaiver};

use super::application::Submit;
use super::lists::{ArrearsList, LoanList, TransactionList};
use super::statement::Statement;
use crate::plumbing::{Endpoint, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Loans": ApplicationTemplate, Submit, CalculateSchedule, Modify, Approve, Reject, Disburse, Undo, MarkAsFraud,
            MoveLoan, ListLoans, ListClientAccounts, SearchLoans, ReadLoan, ShowLoan,
            Statement, LoanList, ArrearsList, TransactionList, Explain, CountTags, ListTagged, ListCorrections, Correct, Uncorrect;
        "Tranches": EditTranches, EditTranche, ChangeApprovedAmount;
        "Transactions": Post, TakeBack, ChargeOrWriteOff, Terminate, UndoChargeOrWriteOff, Adjust, UndoTransaction,
            ReadTransaction, Quote, RepaymentTemplate;
        "Deferred income": Defer, AdjustBuyDownFee, ListBuyDownFees, ListCapitalizedIncome, ReadDeferredIncome,
            ReadAmortizations;
        "Rescheduling": RequestRescheduling, ApproveRescheduling, RejectRescheduling, Reschedule, ListReschedulings,
            ReadRescheduling, PreviewRescheduling, PauseInterest, ChangeInterestPause, DeleteInterestPause,
            ListInterestPauses;
        "Re-aging": ReAge, ReAmortize, UndoRestructuring, PreviewReAge, PreviewReAmortization;
        "Charges": AddCharge, Waive, UndoWaiver, AdjustCharge, ListCharges;
        "Delinquency": ListTags, Act, ListActions;
        "Closing": Inline;
    }
}
