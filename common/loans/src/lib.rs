//! The rules of a loan: money, schedules, payments, the nightly steps and the journal.
//!
//! Everything here is pure. Dates are passed in, and a [`Loan`] collects what it wants stored in its [`Changes`].

mod allocation;
pub mod audit;
mod buy_down;
mod charge;
mod date;
mod delinquency;
mod error;
mod event;
mod journal;
mod kind;
mod loan;
mod money;
mod product;
mod schedule;
pub mod steps;
mod terms;
mod transaction;

pub use allocation::{Allocation, InAdvance, Stage, Timing};
pub use buy_down::{BuyDownAdjustment, BuyDownFee};
pub use charge::{Charge, ChargeAmount, ChargeKind, Origin, OverdueCharge};
pub use date::{BusinessDate, Frequency};
pub use delinquency::{Arrears, DelinquencyRange, Pause, RangeChange, RangeId};
pub use error::LoanError;
pub use event::{Event, RaisedEvent};
pub use journal::{AccountId, Accounts, JournalEntry, Movement, Purpose, Transfer};
pub use kind::{Tasks, TransactionKind};
pub use loan::{Application, Changes, Deed, Ledger, Loan, LoanId, LoanRecord, LoanState, LoanStatus, Particulars};
pub use money::{Currency, Money, Part, Parts};
pub use product::{BuyDownRules, Product, ProductId, ProductRules};
pub use schedule::{Installment, annuity_rounded_up};
pub use terms::{
    Amortization, DaysInMonth, DaysInYear, Edition, InstallmentRounding, InterestPeriod, InterestType, Method,
    ScheduleType, Terms,
};
pub use transaction::{Transaction, TransactionId, Treatment};
