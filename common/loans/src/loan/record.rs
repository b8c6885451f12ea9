use std::fmt;

use serde::{Deserialize, Serialize};
use strum::{FromRepr, IntoStaticStr};
use utoipa::ToSchema;

use crate::{
    Arrears, BusinessDate, BuyDownFee, Charge, Installment, Money, Pause, RaisedEvent, RangeChange, RangeId, Terms,
    Transaction, TransactionKind,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, ToSchema)]
pub struct LoanId(pub i64);

impl fmt::Display for LoanId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A loan as it is stored, without its history.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LoanRecord {
    pub id: LoanId,
    pub terms: Terms,
    pub installments: Vec<Installment>,
    pub charges: Vec<Charge>,
    pub ledger: Ledger,
    pub particulars: Particulars,
    pub state: LoanState,
}

/// What follows from terms, charges and transactions, beside the installments. A replay builds it anew.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Ledger {
    /// How many installments the terms give. One more may hold what falls due after maturity.
    pub planned: u16,
    pub overpaid: Money,
    pub charged_off_on: Option<BusinessDate>,
    pub written_off_on: Option<BusinessDate>,
    /// Principal that refunds added, by the index of its installment.
    pub credits: Vec<(u16, Money)>,
    /// The ordinary installment of a loan that recalculates.
    pub installment: Money,
    /// From these dates on, the real principal differs by so much more from the schedule's. Sorted.
    pub shifts: Vec<(BusinessDate, Money)>,
    /// Whether an accrual is dated at maturity, after which none follows until the loan closes.
    pub accrued_to_maturity: bool,
    /// The date of the last transaction that it holds, so that a night knows without the history. Old books lack it.
    pub latest_on: Option<BusinessDate>,
}

/// What else is known of a loan. Most have none of it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Particulars {
    /// An imported loan has none.
    pub application: Option<Application>,
    pub is_fraud: bool,
    pub pauses: Vec<Pause>,
    /// What is overdue in each range, where a product classifies installments.
    pub installment_ranges: Vec<(RangeId, Money)>,
    pub buy_down_fees: Vec<BuyDownFee>,
    /// When a closing last accrued the rest. If the loan reopens, the nights before that have nothing to accrue.
    pub rest_accrued_on: Option<BusinessDate>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Application {
    pub submitted_on: BusinessDate,
    pub proposed: Money,
    pub expected_on: BusinessDate,
    pub approval: Option<(BusinessDate, Money)>,
    pub rejected_on: Option<BusinessDate>,
}

/// The few figures that a night rewrites.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct LoanState {
    /// The stored version that this was read from. A write succeeds only if it still stands.
    pub version: i64,
    pub status: LoanStatus,
    pub closed_through: Option<BusinessDate>,
    /// How many transactions the loan has.
    pub transactions: i32,
    pub principal_outstanding: Money,
    pub interest_accrued: Money,
    pub range: Option<RangeId>,
    pub arrears: Arrears,
}

/// The numbers are stored, and are Apache Fineract's.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, FromRepr, IntoStaticStr)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "lowercase")]
#[repr(i16)]
pub enum LoanStatus {
    Submitted = 100,
    Approved = 200,
    #[default]
    Active = 300,
    Rejected = 500,
    Closed = 600,
    #[strum(serialize = "written off")]
    WrittenOff = 601,
    Overpaid = 700,
}

impl LoanStatus {
    /// Loans with a code up to this one take part in a close.
    pub const LAST_OPEN_CODE: i16 = Self::Active as i16;
    pub fn code(self) -> i16 {
        self as i16
    }

    pub fn from_code(code: i64) -> Option<Self> {
        Self::from_repr(code.try_into().ok()?)
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn is_open(self) -> bool {
        self.code() <= Self::LAST_OPEN_CODE
    }

    pub fn is_disbursed(self) -> bool {
        !matches!(self, Self::Submitted | Self::Approved | Self::Rejected)
    }
}

/// What has to be stored beside the loan's state.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Changes {
    pub transactions: Vec<Transaction>,
    pub events: Vec<RaisedEvent>,
    pub range_changes: Vec<RangeChange>,
    /// Whether more than the state changed. On most nights they do not.
    pub schedule_changed: bool,
    pub deeds: Vec<Deed>,
}

/// Something that was done to a loan, apart from what merely follows from it, with the money at stake.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Deed {
    Submitted(Money),
    Approved(Money),
    Posted(TransactionKind, Money),
    Reversed(TransactionKind, Money),
    Charged(Money),
}
