use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "LOAN_INTEREST_RECALCULATION",
    aliases: &[],
    description: "Adds the interest that overdue principal has earned to the schedule",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let (terms, is_late) = (loan.terms(), || loan.overdue_installments(night.business_date()).next().is_some());
    let is_due = terms.recalculates() && !terms.clauses.spares_overdue && loan.is_performing() && is_late();
    if is_due { loan.recalculate(night.business_date()) } else { Ok(()) }
}
