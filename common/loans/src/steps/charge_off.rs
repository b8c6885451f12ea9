use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "CHARGE_OFF_DELINQUENT_LOANS",
    aliases: &[],
    description: "Charges off a loan that has been delinquent for too long",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let delinquent_days = loan.delinquent_days(night.business_date()).unsigned_abs();
    if loan.is_performing() && delinquent_days >= night.settings.charge_off_after_days.max(1) {
        loan.charge_off_tonight(night.day)?;
    }
    Ok(())
}
