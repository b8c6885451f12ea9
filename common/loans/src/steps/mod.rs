//! The built-in business steps. Each is one file, and one entry in [`DEFAULT_CHAIN`] or [`OPTIONAL`].

mod accrual;
mod activity;
mod arrears_aging;
mod buy_down;
mod capitalized_income;
mod charge_off;
mod close_repaid;
mod delinquency;
mod due_installments;
mod late_fees;
mod owner_transfer;
mod recalculation;
mod repayment_due;
mod repayment_overdue;

use serde::{Deserialize, Serialize};

use crate::{AccountId, BusinessDate, Installment, Loan, LoanError, ProductRules};

pub const DEFAULT_CHAIN: [Step; 12] = [
    late_fees::STEP,
    delinquency::STEP,
    repayment_due::STEP,
    repayment_overdue::STEP,
    due_installments::STEP,
    arrears_aging::STEP,
    accrual::STEP,
    activity::STEP,
    capitalized_income::STEP,
    buy_down::STEP,
    recalculation::STEP,
    owner_transfer::STEP,
];

/// Those that a chain has only if it asks for them.
pub const OPTIONAL: [Step; 2] = [close_repaid::STEP, charge_off::STEP];

/// It settles the sales of any product's loans.
pub const OWNER_TRANSFER: &str = owner_transfer::STEP.name;
pub const LATE_FEES: Step = late_fees::STEP;
pub const RECALCULATION: Step = recalculation::STEP;

/// Those without which a feature of a product would silently do nothing, each with that feature.
pub fn needed_by(rules: &ProductRules) -> impl Iterator<Item = (Step, &'static str)> {
    let all = [
        (late_fees::STEP, "late fees", !rules.overdue_charges.is_empty()),
        (activity::STEP, "accrual activities", rules.posts_activity),
        (capitalized_income::STEP, "capitalized income", rules.capitalizes.is_some()),
        (buy_down::STEP, "buy down fees", rules.buy_down.is_some()),
        (recalculation::STEP, "interest recalculation", rules.method.recalculates),
    ];
    all.into_iter().filter_map(|(step, feature, is_needed)| is_needed.then_some((step, feature)))
}

/// For a new loan that has been told its history. It ends as a close of that day would leave it.
pub fn cut_over(
    loan: &mut Loan,
    on: BusinessDate,
    account: AccountId,
    settings: StepSettings,
) -> Result<(), LoanError> {
    loan.reach_cut_over(on)?;
    for step in DEFAULT_CHAIN.iter().filter(|step| step.name != LATE_FEES.name) {
        (step.run)(loan, &Night { day: on, settings })?;
    }
    loan.open_books(on, account, on - settings.penalty_wait_period.cast_signed())
}

#[derive(Debug, Clone, Copy)]
pub struct Step {
    pub name: &'static str,
    /// Other names that a chain may call it by.
    pub aliases: &'static [&'static str],
    pub description: &'static str,
    pub run: fn(&mut Loan, &Night) -> Result<(), LoanError>,
}

/// The day being closed, and the settings that its run started with.
#[derive(Debug, Clone, Copy)]
pub struct Night {
    pub day: BusinessDate,
    pub settings: StepSettings,
}

impl Night {
    /// The morning after the day being closed. It moves with each day of a catch-up, which is why catching up
    /// posts the same as closing night by night.
    pub fn business_date(&self) -> BusinessDate {
        self.day + 1
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct StepSettings {
    /// Days past due before a late fee.
    pub penalty_wait_period: u32,
    pub days_before_repayment_is_due: u32,
    pub days_after_repayment_is_overdue: u32,
    /// In minor units of a loan's currency.
    pub close_repaid_tolerance: u32,
    pub charge_off_after_days: u32,
}

impl Default for StepSettings {
    fn default() -> Self {
        Self {
            penalty_wait_period: 2,
            days_before_repayment_is_due: 1,
            days_after_repayment_is_overdue: 1,
            close_repaid_tolerance: 0,
            charge_off_after_days: 180,
        }
    }
}

impl StepSettings {
    /// No setting may be larger.
    pub const MOST: u32 = 1_000_000;

    /// Each setting under its name, which is Apache Fineract's where that has one.
    pub fn by_name(&mut self) -> [(&'static str, &mut u32); 5] {
        [
            ("penalty-wait-period", &mut self.penalty_wait_period),
            ("days-before-repayment-is-due", &mut self.days_before_repayment_is_due),
            ("days-after-repayment-is-overdue", &mut self.days_after_repayment_is_overdue),
            ("close-repaid-tolerance", &mut self.close_repaid_tolerance),
            ("charge-off-after-days", &mut self.charge_off_after_days),
        ]
    }
}

/// The unpaid installment that is due on `date`, with its number.
fn unpaid_due_on(loan: &Loan, date: BusinessDate) -> Option<(usize, &Installment)> {
    let index = loan.installments().binary_search_by_key(&date, |installment| installment.due_on).ok()?;
    let installment = &loan.installments()[index];
    (loan.state().status.is_disbursed() && !installment.is_paid()).then_some((index + 1, installment))
}
