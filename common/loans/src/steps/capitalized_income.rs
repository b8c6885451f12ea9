use super::{Night, Step};
use crate::{DeferralKind, Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "CAPITALIZED_INCOME_AMORTIZATION",
    aliases: &[],
    description: "Turns the day's share of financed fees into income",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let is_due = !loan.deferrals().is_empty() && loan.is_performing();
    if is_due { loan.amortize_through(DeferralKind::CapitalizedIncome, night.day) } else { Ok(()) }
}
