use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "LOAN_DELINQUENCY_CLASSIFICATION",
    aliases: &[],
    description: "Puts the loan into the range of its delinquent days",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    if !loan.is_paused(night.business_date()) {
        loan.classify(night.business_date());
    }
    Ok(())
}
