use super::{Night, Step, unpaid_due_on};
use crate::{Event, Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "CHECK_DUE_INSTALLMENTS",
    aliases: &[],
    description: "Raises a snapshot event on the day that an unpaid installment is due",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    if let Some((installment, unpaid)) = unpaid_due_on(loan, night.day) {
        let outstanding = loan.currency().major(unpaid.outstanding().total());
        let loan_outstanding = loan.currency().major(loan.outstanding().total());
        loan.raise(Event::InstallmentDue { installment, due_on: night.day, outstanding, loan_outstanding });
    }
    Ok(())
}
