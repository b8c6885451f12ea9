use super::{Night, Step};
use crate::{DeferralKind, Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "BUY_DOWN_FEE_AMORTIZATION",
    aliases: &[],
    description: "Turns the day's share of buy down fees into income",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let is_due = loan.is_performing() && !loan.deferrals().is_empty();
    if is_due { loan.amortize_through(DeferralKind::BuyDownFee, night.day) } else { Ok(()) }
}
