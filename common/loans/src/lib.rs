//! The rules of a loan: money, schedules, payments, the nightly steps and the journal.
//!
//! Everything here is pure. Dates are passed in, and a [`Loan`] collects what it wants stored in its [`Changes`].

mod account;
mod activity;
mod allocation;
mod amendment;
pub mod audit;
mod calendar;
mod charge;
mod clauses;
mod credit;
mod date;
mod deferral;
mod delinquency;
mod error;
mod event;
mod id;
mod journal;
mod kind;
mod loan;
mod method;
mod money;
mod objection;
mod opening;
mod ownership;
mod posting_days;
mod price;
mod product;
mod restructuring;
mod schedule;
mod status;
pub mod steps;
mod terms;
mod ties;
mod tranche;
mod transaction;

pub use account::{AccountId, Accounts, Purpose};
pub use activity::Activity;
pub use allocation::{Allocation, InAdvance, Slot, Stage, Timing};
pub use amendment::{Amendment, Mark, MarkRule, TermsChange};
pub use calendar::{Calendar, DayOffRule, Holiday, Week};
pub use charge::{Charge, ChargeAccrual, ChargeKind, ChargeOrder, ChargeTime, Origin, OverdueCharge, Relief};
pub use clauses::{AfterExcess, Clauses, Grace, Overrides, PaymentStrategy, Rest};
pub use credit::{Credit, Link, WaivedInterest};
pub use date::{BusinessDate, Frequency};
pub use deferral::{Deferral, DeferralAdjustment, DeferralKind};
pub use delinquency::{Arrears, DelinquencyRange, Pause, RangeChange, RangeId};
pub use error::LoanError;
pub use event::{Event, RaisedEvent};
pub use id::{InstallmentId, LoanId, TransactionId};
pub use journal::{JournalEntry, Transfer};
pub use kind::{Tasks, TransactionKind};
pub use loan::{
    Application, Changes, Deed, Ledger, Level, Loan, LoanRecord, LoanState, Measure, Particulars, Submission,
};
pub use method::{
    Amortization, DaysInMonth, DaysInYear, InstallmentRounding, InterestPeriod, InterestType, Method, ScheduleType,
};
pub use money::{Currency, Money, Part, Parts};
pub use objection::Objection;
pub use opening::{Balances, InterestBasis, Lateness, Opening, Position};
pub use ownership::{
    Deal, OwnerTransfer, Settlement, SettlementTerms, TransferReason, TransferRequest, TransferStatus,
};
pub use posting_days::PostingDays;
pub use price::{Caps, ChargeAmount, Price};
pub use product::{Accounting, BuyDownRules, ChargeOffBehaviour, Product, ProductId, ProductRules, ReasonAccount};
pub use restructuring::{ChargePortion, FixedInterest, Grid, ReAge, ReAgeInterest, Restructuring};
pub use schedule::{Installment, Timeline, Turn, annuity_rounded_up};
pub use status::LoanStatus;
pub use terms::{Edition, Terms};
pub use ties::Ties;
pub use tranche::{Allowance, PlannedTranche, Tranche, TrancheFee, TrancheRules};
pub use transaction::{Movement, Place, Share, Transaction, Treatment};
