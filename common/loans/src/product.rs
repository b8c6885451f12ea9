use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    AccountId, Accounts, Allocation, Allowance, Caps, Clauses, DelinquencyRange, Frequency, InterestPeriod, LoanError,
    Method, Objection, OverdueCharge, Part, Price, ScheduleType, Slot, Tranche, TrancheRules, TransactionKind,
};

/// Names one version of a product. A loan keeps the version that it was made with.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ProductId(pub i32);

/// A kind of loan: how it calculates, when it counts as delinquent, and where it is booked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Product {
    pub id: ProductId,
    pub name: String,
    pub rules: ProductRules,
    /// The product's delinquency bucket.
    pub ranges: Vec<DelinquencyRange>,
    pub accounts: Accounts,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ProductRules {
    /// For loans that name none.
    pub frequency: Frequency,
    pub method: Method,
    pub overdue_charges: Vec<OverdueCharge>,
    /// By the id of a late fee that is a percentage.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub late_fee_caps: BTreeMap<i32, Caps>,
    /// Whether a late fee stands although a payment that is entered later shows that it was not owed.
    pub keeps_late_fees: bool,
    /// Without any, payments go the standard way.
    pub allocations: Vec<Allocation>,
    /// Whether a down payment counts as received when the loan is paid out.
    pub collects_down_payment: bool,
    pub classifies_installments: bool,
    pub buy_down: Option<BuyDownRules>,
    #[serde(skip_serializing_if = "is_default")]
    pub clauses: Clauses,
    /// One for each allocation, if a payment takes each slot through all installments before the next slot.
    #[serde(skip_serializing_if = "is_default")]
    pub vertical_orders: Vec<[Slot; 12]>,
    /// The most that a loan may still owe when it is closed by hand, in major units.
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance: Decimal,
    #[serde(skip_serializing_if = "is_default")]
    pub accounting: Accounting,
    /// Without them, a loan is paid out at once.
    #[serde(skip_serializing_if = "is_default")]
    pub tranches: Option<TrancheRules>,
    #[serde(skip_serializing_if = "is_default")]
    pub allowance: Option<Allowance>,
    /// The parts of a payment that a chargeback takes back first. Without it, a chargeback is all principal.
    #[serde(skip_serializing_if = "is_default")]
    pub chargeback_order: Option<[Part; 4]>,
    /// The kinds of refund with which the interest that they have cost is refunded too.
    #[serde(skip_serializing_if = "is_default")]
    pub refunds_interest_with: Vec<TransactionKind>,
    #[serde(skip_serializing_if = "is_default")]
    pub charge_off: ChargeOffBehaviour,
    #[serde(skip_serializing_if = "is_default")]
    pub charge_off_accounts: Vec<ReasonAccount>,
    #[serde(skip_serializing_if = "is_default")]
    pub write_off_accounts: Vec<ReasonAccount>,
    /// Whether each installment gets a statement line of what it has charged.
    #[serde(skip_serializing_if = "is_default")]
    pub posts_activity: bool,
    /// Whether fees can be financed, and then if they are income as interest or as fees.
    #[serde(skip_serializing_if = "is_default")]
    pub capitalizes: Option<Part>,
    /// The income accounts of deferred income, by its classification.
    #[serde(skip_serializing_if = "is_default")]
    pub classified_accounts: Vec<ReasonAccount>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Accounting {
    #[default]
    Accrual,
    /// Income is booked when it is paid.
    Cash,
    /// The loans have no journal.
    None,
}

/// What a charge-off does to the schedule.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ChargeOffBehaviour {
    #[default]
    Regular,
    /// No interest is owed for the time after it.
    ZeroInterest,
    /// All principal is due on its date.
    AccelerateMaturity,
}

/// The account for a loss with this reason, or for income with this classification.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct ReasonAccount {
    /// The id of a code value.
    pub reason: i64,
    #[schema(value_type = i32)]
    pub account: AccountId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BuyDownRules {
    /// Interest or fees.
    pub income: Part,
    pub paid_by_merchant: bool,
}

impl Default for ProductRules {
    /// Monthly, progressive, equal installments, 30/360, no late fee.
    fn default() -> Self {
        Self {
            frequency: Frequency::MONTHLY,
            method: Method::default(),
            overdue_charges: Vec::new(),
            late_fee_caps: BTreeMap::new(),
            keeps_late_fees: false,
            allocations: Vec::new(),
            collects_down_payment: false,
            classifies_installments: false,
            buy_down: None,
            clauses: Clauses::default(),
            vertical_orders: Vec::new(),
            tolerance: Decimal::ZERO,
            accounting: Accounting::Accrual,
            tranches: None,
            allowance: None,
            chargeback_order: None,
            refunds_interest_with: Vec::new(),
            charge_off: ChargeOffBehaviour::Regular,
            charge_off_accounts: Vec::new(),
            write_off_accounts: Vec::new(),
            posts_activity: false,
            capitalizes: None,
            classified_accounts: Vec::new(),
        }
    }
}

impl ProductRules {
    const MAX_OVERDUE_CHARGES: usize = 20;
    /// A transaction names one by its place, in a byte.
    const MAX_REASON_ACCOUNTS: usize = 250;
    /// An amortization may have two transfers for each.
    pub(crate) const MAX_CLASSIFIED_ACCOUNTS: usize = 20;

    pub fn validate(&self) -> Result<(), LoanError> {
        self.method.validate()?;
        Allocation::validate_all(&self.allocations)?;
        self.check_terms(&self.method, &self.clauses)?;
        self.validate_tranches()?;
        self.validate_refunds_and_losses()?;
        if self.tolerance.is_sign_negative() {
            return Err(LoanError::invalid("tolerance", "must not be negative"));
        }
        let only_if_accruing = [
            ("buy_down", self.buy_down.is_some()),
            ("posts_activity", self.posts_activity),
            ("capitalizes", self.capitalizes.is_some()),
        ];
        if let Some((field, _)) =
            only_if_accruing.into_iter().find(|rule| rule.1 && self.accounting != Accounting::Accrual)
        {
            return Err(LoanError::invalid(field, "needs accrual accounting"));
        }
        if self.capitalizes.is_some() && self.method.schedule != ScheduleType::Progressive {
            return Err(Objection::CapitalizationNeedsProgressive.to("capitalizes"));
        } else if self.capitalizes.is_some_and(|income| !matches!(income, Part::Interest | Part::Fees)) {
            return Err(LoanError::invalid("capitalizes", "is income as interest or fees"));
        }
        if self.frequency.is_empty() {
            return Err(LoanError::invalid("frequency", "must be at least one day"));
        }
        if let Some(BuyDownRules { income, .. }) = self.buy_down
            && (self.method.schedule != ScheduleType::Progressive || !matches!(income, Part::Interest | Part::Fees))
        {
            return Err(LoanError::invalid(
                "buy_down",
                "needs a progressive schedule, and is income as interest or fees",
            ));
        }
        if self.overdue_charges.len() > Self::MAX_OVERDUE_CHARGES {
            return Err(LoanError::invalid(
                "late_fee",
                format!("can be given at most {} times", Self::MAX_OVERDUE_CHARGES),
            ));
        }
        self.late_fee_caps.values().try_for_each(|caps| caps.validate())?;
        self.overdue_charges.iter().try_for_each(OverdueCharge::validate)
    }

    /// The product's own, or those of one of its loans.
    pub(crate) fn check_terms(&self, method: &Method, clauses: &Clauses) -> Result<(), LoanError> {
        if clauses.has_full_term_tranches && self.tranches.is_none() {
            return Err(Objection::FullTermNeedsTranches.to("full_term"));
        }
        clauses.validate(method, !self.allocations.is_empty())
    }

    fn validate_tranches(&self) -> Result<(), LoanError> {
        let Some(TrancheRules { most, most_outstanding, .. }) = self.tranches else { return Ok(()) };
        let has_whole_periods =
            self.method.interest_period == InterestPeriod::PerRepayment && !self.clauses.has_partial_periods;
        if !(1..=Tranche::MOST).contains(&most) {
            Err(LoanError::invalid("most_tranches", format!("must lie between 1 and {}", Tranche::MOST)))
        } else if most_outstanding.is_some_and(|limit| limit <= Decimal::ZERO) {
            Err(LoanError::invalid("most_outstanding", "must be more than zero"))
        } else if has_whole_periods && self.method.schedule == ScheduleType::Cumulative {
            Err(Objection::TranchesNeedPartialPeriods.to("tranches"))
        } else {
            Ok(())
        }
    }

    fn validate_refunds_and_losses(&self) -> Result<(), LoanError> {
        let is_advanced = !self.allocations.is_empty() && self.method.schedule == ScheduleType::Progressive;
        let only_if_advanced = [
            ("chargeback_order", self.chargeback_order.is_some(), Objection::NeedsAllocations),
            ("interest_refunds", !self.refunds_interest_with.is_empty(), Objection::NeedsAllocations),
            ("charge_off", self.charge_off != ChargeOffBehaviour::Regular, Objection::BehaviourNeedsAllocations),
        ];
        if let Some((field, _, objection)) = only_if_advanced.into_iter().find(|rule| rule.1 && !is_advanced) {
            return Err(objection.to(field));
        }
        if self.chargeback_order.is_some_and(|order| !Part::ALL.iter().all(|part| order.contains(part))) {
            return Err(LoanError::invalid("chargeback_order", "must name each of the four parts once"));
        }
        if !self.refunds_interest_with.iter().all(|kind| kind.is_purchase_refund()) {
            return Err(LoanError::invalid("interest_refunds", "takes only a merchant's refund and a payout refund"));
        }
        for (field, accounts, most) in [
            ("charge_off_accounts", &self.charge_off_accounts, Self::MAX_REASON_ACCOUNTS),
            ("write_off_accounts", &self.write_off_accounts, Self::MAX_REASON_ACCOUNTS),
            ("classified_accounts", &self.classified_accounts, Self::MAX_CLASSIFIED_ACCOUNTS),
        ] {
            if accounts.len() > most {
                return Err(LoanError::invalid(field, format!("takes at most {most} values")));
            }
            if BTreeSet::from_iter(accounts.iter().map(|mapped| mapped.reason)).len() < accounts.len() {
                return Err(LoanError::invalid(field, "names a value twice"));
            }
        }
        Ok(())
    }

    pub(crate) fn account_of_class(&self, classification: Option<i64>) -> Option<AccountId> {
        self.classified_accounts
            .iter()
            .find(|mapped| Some(mapped.reason) == classification)
            .map(|mapped| mapped.account)
    }

    pub(crate) fn price_of(&self, late_fee: &OverdueCharge) -> Price {
        Price { amount: late_fee.amount, caps: self.late_fee_caps.get(&late_fee.id).copied().unwrap_or_default() }
    }

    /// With its order of slots, if it is vertical.
    pub(crate) fn allocation(&self, kind: TransactionKind) -> (Allocation, Option<[Slot; 12]>) {
        let find = |kind| self.allocations.iter().position(|allocation| allocation.kind == kind);
        let kind = if kind.is_charge_adjustment() { TransactionKind::ChargeAdjustment } else { kind };
        match find(Some(kind)).or_else(|| find(None)) {
            Some(index) => (self.allocations[index], self.vertical_orders.get(index).copied()),
            None => (Allocation::STANDARD, None),
        }
    }
}
