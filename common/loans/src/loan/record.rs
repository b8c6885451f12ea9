use crate::{
    Amendment, Arrears, BusinessDate, Charge, Deferral, Disbursement, Installment, InstallmentId, LoanId, LoanStatus,
    Money, Pause, PostingDays, RaisedEvent, RangeChange, RangeId, Relief, Terms, Timeline, Transaction,
    TransactionKind,
};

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
    pub posting_days: PostingDays,
}

/// What follows from the terms and the facts, beside the installments. A replay builds it anew.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Ledger {
    /// How many installments the terms and their amendments give. One more may hold what falls due after maturity.
    pub planned: u16,
    pub overpaid: Money,
    pub charged_off_on: Option<BusinessDate>,
    pub written_off_on: Option<BusinessDate>,
    /// Principal that refunds added.
    pub credits: Vec<(InstallmentId, Money)>,
    /// The ordinary installment of a loan that recalculates.
    pub installment: Money,
    /// The ordinary installment from each of these on, once it has been levelled anew. In their order.
    pub levels: Vec<(InstallmentId, Money)>,
    pub timeline: Timeline,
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
    pub deferrals: Vec<Deferral>,
    pub reliefs: Vec<Relief>,
    /// The disbursements after the first, which stands in the terms.
    pub tranches: Vec<Disbursement>,
    pub amendments: Vec<Amendment>,
    /// The schedule before any of those two. It is kept, and not planned again, so that no later rule can change it.
    pub agreed: Vec<Installment>,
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
