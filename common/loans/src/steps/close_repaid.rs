use super::{Night, Step};
use crate::{Loan, LoanError, LoanStatus, Money};

pub(super) const STEP: Step = Step {
    name: "CLOSE_REPAID_LOANS",
    aliases: &[],
    description: "Closes a loan that owes no more than the tolerance, and writes that rest off",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let tolerance = Money::from_minor(night.settings.close_repaid_tolerance.into());
    let owed = loan.outstanding().total();
    if loan.state().status == LoanStatus::Active && owed.is_positive() && owed <= tolerance {
        loan.write_off_remainder(night.day)?;
    }
    Ok(())
}
