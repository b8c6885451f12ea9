use super::{Night, Step};
use crate::{Loan, LoanError, LoanStatus};

pub(super) const STEP: Step = Step {
    name: "ACCRUAL_ACTIVITY_POSTING",
    aliases: &[],
    description: "Posts a statement line of what each installment that is due has charged",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let is_due = loan.product().rules.posts_activity && loan.state().status == LoanStatus::Active;
    if is_due { loan.post_activities_through(night.day) } else { Ok(()) }
}
