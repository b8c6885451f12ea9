use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "ADD_PERIODIC_ACCRUAL_ENTRIES",
    aliases: &[],
    description: "Books the interest and charges earned through the day",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    if loan.is_performing() { loan.accrue_through(night.day) } else { Ok(()) }
}
