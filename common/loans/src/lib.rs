//! The rules of a loan: money, schedules, payments, the nightly steps and the journal.
//!
//! Everything here is pure. Dates are passed in, and a [`Loan`] collects what it wants stored in its [`Changes`].

pub mod audit;
mod charge;
mod date;
mod delinquency;
mod error;
mod event;
mod journal;
mod loan;
mod money;
mod product;
mod schedule;
pub mod steps;
mod terms;
mod transaction;

pub use charge::{Charge, ChargeAmount, ChargeKind, LateFee, OverdueCharge};
pub use date::{BusinessDate, Frequency};
pub use delinquency::{Arrears, DelinquencyRange, RangeChange, RangeId};
pub use error::LoanError;
pub use event::Event;
pub use journal::{AccountId, Accounts, JournalEntry, JournalLine};
pub use loan::{Changes, Loan, LoanId, LoanRecord, LoanState, LoanStatus};
pub use money::{Currency, Money, Parts};
pub use product::{Product, ProductId, ProductRules};
pub use schedule::{Installment, annuity_rounded_up};
pub use terms::{
    Amortization, DaysInMonth, DaysInYear, InstallmentRounding, InterestPeriod, InterestType, Method, ScheduleType,
    Terms,
};
pub use transaction::{Transaction, TransactionId, TransactionKind};
