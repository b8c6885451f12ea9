use super::{Night, Step, unpaid_due_on};
use crate::{Event, Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "CHECK_LOAN_REPAYMENT_OVERDUE",
    aliases: &[],
    description: "Raises an event shortly after an unpaid installment was due",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    let due_on = night.day - night.settings.days_after_repayment_is_overdue.cast_signed();
    if let Some((installment, unpaid)) = unpaid_due_on(loan, due_on) {
        let outstanding = loan.currency().major(unpaid.outstanding().total());
        loan.raise(Event::RepaymentOverdue { installment, due_on, outstanding });
    }
    Ok(())
}
