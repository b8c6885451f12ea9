//! The built-in business steps. Each is one file, and one entry in [`BUILT_IN`].

mod accrual;
mod arrears_aging;
mod delinquency;
mod due_installments;
mod late_fees;
mod repayment_due;
mod repayment_overdue;

use serde::{Deserialize, Serialize};

use crate::{BusinessDate, Installment, Loan, LoanError};

/// In the order of the default chain.
pub const BUILT_IN: [Step; 7] = [
    late_fees::STEP,
    delinquency::STEP,
    repayment_due::STEP,
    repayment_overdue::STEP,
    due_installments::STEP,
    arrears_aging::STEP,
    accrual::STEP,
];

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
    pub penalty_wait_period: u16,
    pub days_before_repayment_is_due: u16,
    pub days_after_repayment_is_overdue: u16,
}

impl Default for StepSettings {
    fn default() -> Self {
        Self { penalty_wait_period: 2, days_before_repayment_is_due: 1, days_after_repayment_is_overdue: 1 }
    }
}

impl StepSettings {
    /// Each setting under Apache Fineract's name for it.
    pub fn by_name(&mut self) -> [(&'static str, &mut u16); 3] {
        [
            ("penalty-wait-period", &mut self.penalty_wait_period),
            ("days-before-repayment-is-due", &mut self.days_before_repayment_is_due),
            ("days-after-repayment-is-overdue", &mut self.days_after_repayment_is_overdue),
        ]
    }
}

/// The unpaid installment that is due on `date`, with its number.
fn unpaid_due_on(loan: &Loan, date: BusinessDate) -> Option<(usize, &Installment)> {
    let index = loan.installments().binary_search_by_key(&date, |installment| installment.due_on).ok()?;
    let installment = &loan.installments()[index];
    (!installment.is_paid()).then_some((index + 1, installment))
}
