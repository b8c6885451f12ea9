//! The terms that most loans do without.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Amortization, Frequency, InterestType, LoanError, Method, Money, Objection, ScheduleType, Ties};

/// A product proposes them, and a loan keeps a copy.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Clauses {
    pub grace: Grace,
    /// The last installment is due so many units of the frequency after the start.
    pub fixed_length: Option<u16>,
    /// Whether due dates count from the application, and not from the disbursement.
    pub counts_from_submission: bool,
    /// Where a product has no allocations of its own.
    pub strategy: PaymentStrategy,
    pub rest: Rest,
    /// Whether a pay-off takes interest until the next rest, and not only until its date.
    pub pays_off_at_rest: bool,
    pub after_excess: AfterExcess,
    /// Whether overdue principal earns nothing.
    pub spares_overdue: bool,
    pub earns_on_disbursement_day: bool,
    /// Whether only a period that holds 29 February has a year of 366 days.
    pub counts_leap_day_only: bool,
    /// Whether a tranche earns from its day although interest is found per repayment period.
    pub has_partial_periods: bool,
    /// Whether each tranche is repaid over the whole number of repayments.
    pub has_full_term_tranches: bool,
    /// The tenant's, when the loan was made.
    #[serde(skip)]
    pub ties: Ties,
}

/// Each is a number of first installments.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Grace {
    /// They have no principal.
    pub principal: u16,
    /// Their interest is due later.
    pub interest_payment: u16,
    /// They earn no interest, on a cumulative loan.
    pub interest_charged: u16,
}

/// The order in which a payment takes the parts of each installment, oldest installment first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum PaymentStrategy {
    #[default]
    Standard,
    PrincipalFirst,
    InterestFirst,
    /// In advance: the charges that are due, and then principal first.
    DueThenPrincipal,
    /// In advance: the charges that are due, and then penalties first.
    DueThenPenalties,
    /// In advance: principal alone.
    EarlyRepayment,
    /// Principal that is paid before its period begins takes its interest away.
    HeavensFamily,
    /// Late: charges and interest of all that is due before any principal.
    RbiIndia,
}

/// The days on which a payment begins to lower the balance that earns.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Rest {
    #[default]
    Daily,
    DueDates,
    /// Counted from the disbursement.
    Every(Frequency),
}

/// What becomes of the later installments of a cumulative loan that has received more than was due.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
pub enum AfterExcess {
    #[default]
    LowerInstallments,
    SkipNextPrincipal,
    EndSooner,
}

/// Where one loan departs from its product's rules.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Overrides {
    pub collects_down_payment: Option<bool>,
    pub classifies_installments: Option<bool>,
    pub tolerance: Option<Money>,
    pub most_outstanding: Option<Money>,
}

impl Clauses {
    /// `is_allocated` tells whether the product has allocations of its own.
    pub(crate) fn validate(&self, method: &Method, is_allocated: bool) -> Result<(), LoanError> {
        const PROGRESSIVE: &str = "needs a progressive schedule";
        let (is_progressive, recalculates) = (method.schedule == ScheduleType::Progressive, method.recalculates);
        let is_annuity =
            (method.interest, method.amortization) == (InterestType::Declining, Amortization::EqualInstallments);
        let rules = [
            ("strategy", self.strategy != PaymentStrategy::Standard && is_progressive, "needs a cumulative schedule"),
            ("strategy", self.strategy != PaymentStrategy::Standard && is_allocated, "cannot stand beside allocations"),
            (
                "recalculation",
                recalculates && is_progressive && !is_annuity,
                "needs declining interest and equal installments on a progressive schedule",
            ),
            (
                "recalculation",
                recalculates && !is_progressive && is_allocated,
                "needs a progressive schedule if the product has allocations",
            ),
            ("rest", matches!(self.rest, Rest::Every(_)) && is_progressive, "must be daily or per repayment period"),
            ("rest", matches!(self.rest, Rest::Every(every) if every.is_empty()), "must be at least one day"),
            ("spares_overdue", self.spares_overdue && !is_progressive, PROGRESSIVE),
            ("earns_on_disbursement_day", self.earns_on_disbursement_day && !is_progressive, PROGRESSIVE),
            ("leap_day", self.counts_leap_day_only && !is_progressive, PROGRESSIVE),
            ("leap_day", self.counts_leap_day_only && method.days_in_year.length().is_some(), "needs an actual year"),
        ];
        match rules.into_iter().find(|(_, is_broken, _)| *is_broken) {
            Some((field, _, rule)) => Err(LoanError::invalid(field, rule)),
            None if self.fixed_length.is_some() && !is_allocated => {
                Err(Objection::FixedLengthNeedsAllocations.to("fixed_length"))
            }
            None if self.has_full_term_tranches && !is_progressive => {
                Err(Objection::FullTermNeedsProgressive.to("full_term"))
            }
            None => Ok(()),
        }
    }
}

impl Grace {
    pub fn check(self, repayments: u16) -> Result<(), LoanError> {
        let limits = [
            ("principal_grace", self.principal, repayments.saturating_sub(1)),
            ("interest_grace", self.interest_payment, repayments.saturating_sub(1)),
            ("interest_free", self.interest_charged, repayments),
        ];
        match limits.into_iter().find(|(_, given, most)| given > most) {
            Some((field, _, most)) => Err(Objection::GraceTooLong(most).to(field)),
            None => Ok(()),
        }
    }
}
