//! What a loan keeps of its move from another system.

use dayend_loans as live;
use dayend_loans::{AccountId, LoanRecord};
use serde::{Deserialize, Serialize};

use super::values::{date, day, each, money, optional};

#[derive(Serialize, Deserialize)]
pub(super) struct Opening {
    on: i32,
    transactions: i32,
    /// Before the cut-over.
    late_fee_days: i32,
    account: i32,
    balances: Vec<(i32, i64)>,
    /// The installments that are paid, and the prepaid principal, the principal and the interest.
    position: Option<(u16, [i64; 3])>,
}

impl Opening {
    pub(super) fn of(record: &LoanRecord) -> Option<Self> {
        let live::Opening { on, transactions, late_fees_through, account, balances } =
            record.particulars.opening.as_deref()?;
        let position = record.particulars.position.as_deref();
        Some(Self {
            on: day(*on),
            transactions: *transactions,
            late_fee_days: *on - *late_fees_through,
            account: account.0,
            balances: balances.iter().map(|(account, amount)| (account.0, amount.minor())).collect(),
            position: position
                .map(|one| (one.paid, [one.prepaid, one.principal, one.interest].map(live::Money::minor))),
        })
    }

    pub(super) fn add_to(self, record: &mut LoanRecord) -> Option<()> {
        record.particulars.opening = Some(Box::new(live::Opening {
            on: date(self.on)?,
            transactions: self.transactions,
            late_fees_through: date(self.on)?
                - self.late_fee_days.clamp(0, live::steps::StepSettings::MOST.cast_signed()),
            account: AccountId(self.account),
            balances: each(self.balances, |(account, amount)| Some((AccountId(account), money(amount)?)))?,
        }));
        record.particulars.position = optional(self.position, |(paid, amounts)| {
            let [prepaid, principal, interest] = amounts.map(money);
            Some(Box::new(live::Position { paid, prepaid: prepaid?, principal: principal?, interest: interest? }))
        })?;
        Some(())
    }
}
