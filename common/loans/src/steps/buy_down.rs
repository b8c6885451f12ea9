use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "BUY_DOWN_FEE_AMORTIZATION",
    aliases: &[],
    description: "Turns the day's share of buy down fees into income",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    if loan.is_performing() && !loan.buy_down_fees().is_empty() { loan.amortize_through(night.day) } else { Ok(()) }
}
