use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "LOAN_INTEREST_RECALCULATION",
    aliases: &[],
    description: "Adds the interest that overdue principal has earned to the schedule",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let is_due =
        loan.terms().method.recalculates && loan.is_performing() && loan.past_due_days(night.business_date()) > 0;
    if is_due { loan.recalculate(night.business_date()) } else { Ok(()) }
}
