//! The rules of a loan: money, schedules, payments, the nightly steps and the journal.
//!
//! Everything here is pure. Dates are passed in, and a [`Loan`] collects what it wants stored in its [`Changes`].

mod allocation;
mod amendment;
pub mod audit;
mod charge;
mod date;
mod deferral;
mod delinquency;
mod error;
mod event;
mod id;
mod journal;
mod kind;
mod loan;
mod money;
mod posting_days;
mod price;
mod product;
mod schedule;
mod status;
pub mod steps;
mod terms;
mod transaction;

pub use allocation::{Allocation, InAdvance, Stage, Timing};
pub use amendment::{Amendment, Disbursement, TermsChange};
pub use charge::{Charge, ChargeAccrual, ChargeKind, ChargeOrder, ChargeTime, Origin, OverdueCharge, Relief};
pub use date::{BusinessDate, Frequency};
pub use deferral::{Deferral, DeferralAdjustment, DeferralKind};
pub use delinquency::{Arrears, DelinquencyRange, Pause, RangeChange, RangeId};
pub use error::{LoanError, Objection};
pub use event::{Event, RaisedEvent};
pub use id::{InstallmentId, LoanId, TransactionId};
pub use journal::{AccountId, Accounts, JournalEntry, Purpose, Transfer};
pub use kind::{Tasks, TransactionKind};
pub use loan::{Application, Changes, Deed, Ledger, Loan, LoanRecord, LoanState, Particulars};
pub use money::{Currency, Money, Part, Parts};
pub use posting_days::PostingDays;
pub use price::{Caps, ChargeAmount, Price};
pub use product::{BuyDownRules, Product, ProductId, ProductRules};
pub use schedule::{Installment, Timeline, Turn, annuity_rounded_up};
pub use status::LoanStatus;
pub use terms::{
    Amortization, DaysInMonth, DaysInYear, Edition, InstallmentRounding, InterestPeriod, InterestType, Method,
    ScheduleType, Terms,
};
pub use transaction::{Movement, Place, Transaction, Treatment};
