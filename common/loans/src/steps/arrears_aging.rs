use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "UPDATE_LOAN_ARREARS_AGING",
    aliases: &[],
    description: "Records what is overdue at the end of the day, and since when",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    loan.age_arrears(night.business_date());
    Ok(())
}
