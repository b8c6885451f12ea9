use crate::{
    Activity, Amendment, Arrears, BusinessDate, Charge, ChargePortion, Credit, Deferral, FixedInterest, Grid,
    Installment, InstallmentId, Link, LoanId, LoanStatus, Mark, Money, Opening, Overrides, OwnerTransfer, Pause,
    Position, PostingDays, RaisedEvent, RangeChange, RangeId, Relief, Restructuring, Terms, Timeline, Tranche,
    TrancheFee, Transaction, TransactionId, TransactionKind, WaivedInterest,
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
    pub terminated_on: Option<BusinessDate>,
    /// When the last installment was due before all became due at once, and the number of that transaction.
    pub accelerated: Option<(BusinessDate, i32)>,
    /// The interest that was income when it was charged off or terminated. Old books lack it.
    pub earned_at_stop: Option<Money>,
    pub credits: Vec<Credit>,
    pub waived_interest: Vec<WaivedInterest>,
    /// The ordinary installment of a loan that recalculates.
    pub installment: Money,
    /// Where it has been levelled anew, in the order of the installments.
    pub levels: Vec<Level>,
    pub timeline: Timeline,
    pub marks: Vec<Mark>,
    /// That of the last re-age.
    pub grid: Option<Grid>,
    /// In the order of the installments.
    pub fixed_interest: Vec<FixedInterest>,
    pub portions: Vec<ChargePortion>,
    /// Whether an accrual is dated at maturity, after which none follows until the loan closes.
    pub accrued_to_maturity: bool,
    /// The date of the last transaction that it holds, so that a night knows without the history. Old books lack it.
    pub latest_on: Option<BusinessDate>,
}

/// The ordinary installment from one on: all of it if they are equal, and else its principal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Level {
    pub from: InstallmentId,
    pub amount: Money,
    /// Whether the grace on principal counts from here.
    pub begins_with_grace: bool,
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
    pub overrides: Overrides,
    /// By date. Only a product with tranches has any, and then the first stands in the terms too.
    pub tranches: Vec<Tranche>,
    pub tranche_fees: Vec<TrancheFee>,
    pub links: Vec<Link>,
    /// The first ids of the refunds that are to have an interest refund, and have cost no interest as things stand.
    pub refunds_without_interest: Vec<TransactionId>,
    /// What each was meant to waive, by its first id.
    pub interest_waivers: Vec<(TransactionId, Money)>,
    /// The ids of code values. Each counts while its transaction stands.
    pub charge_off_reason: Option<i64>,
    pub write_off_reason: Option<i64>,
    pub amendments: Vec<Amendment>,
    /// With those that are gone.
    pub amendments_made: u16,
    /// The terms of each re-age and re-amortization, by its first id.
    pub restructurings: Vec<(TransactionId, Restructuring)>,
    /// The day of the last, even if it is undone.
    pub re_amortized_on: Option<BusinessDate>,
    /// By date.
    pub activities: Vec<Activity>,
    pub transfers: Vec<OwnerTransfer>,
    /// The schedule before anything changed it. It is kept, and not planned again, so that no later rule can.
    pub agreed: Vec<Installment>,
    /// How many transactions it had when a tranche, a holiday or an amendment last changed its schedule.
    pub planned_after: Option<i32>,
    /// The interest that a charge-off has accrued on a day after the last due date.
    pub accrued_late: Option<(BusinessDate, Money)>,
    /// When a closing last accrued the rest. If the loan reopens, the nights before that have nothing to accrue.
    pub rest_accrued_on: Option<BusinessDate>,
    pub opening: Option<Box<Opening>>,
    /// With it, what was paid before the import is no sum to allocate.
    pub position: Option<Box<Position>>,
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
