use super::{Night, Step};
use crate::{Loan, LoanError};

pub(super) const STEP: Step = Step {
    name: "EXTERNAL_ASSET_OWNER_TRANSFER",
    aliases: &[],
    description: "Settles the sales and buybacks of the day",
    run,
};

fn run(loan: &mut Loan, night: &Night) -> Result<(), LoanError> {
    loan.settle_transfers_through(night.day)
}
