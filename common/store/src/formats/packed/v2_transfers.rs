//! What format 2 keeps of a loan's sales and buybacks.

use dayend_loans::{AccountId, Deal, LoanId, OwnerTransfer, Settlement, SettlementTerms};
use serde::{Deserialize, Serialize};

use super::values::{amounts_of, date, day, money, optional, parts, transaction};

twin! {
    TransferStatus { Pending, PendingIntermediate, Active, ActiveIntermediate, Buyback, BuybackIntermediate, Declined, Cancelled }
    TransferReason { BalanceZero, BalanceNegative, SamedayTransfers, UserRequested, Unsold }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Transfer {
    external_id: String,
    group: Option<String>,
    owner: String,
    previous_owner: Option<String>,
    price_ratio: String,
    settles_on: i32,
    account: i32,
    takes_earned_interest: bool,
    settles_at_end: bool,
    status: TransferStatus,
    reason: Option<TransferReason>,
    from: i32,
    until: Option<i32>,
    /// The numbers of its transaction and of its first, what was owed, and what was overpaid.
    settlement: Option<(i32, i32, [i64; 4], i64)>,
}

impl Transfer {
    pub(super) fn of(live: &OwnerTransfer) -> Self {
        let OwnerTransfer { deal, status, reason, from, until, settlement } = live.clone();
        let Deal { external_id, group, owner, previous_owner, price_ratio, settles_on, terms } = deal;
        let SettlementTerms { account, takes_earned_interest, settles_at_end } = terms;
        Self {
            external_id,
            group,
            owner,
            previous_owner,
            price_ratio,
            takes_earned_interest,
            settles_at_end,
            settles_on: day(settles_on),
            account: account.0,
            status: status.into(),
            reason: reason.map(Into::into),
            from: day(from),
            until: until.map(day),
            settlement: settlement
                .map(|one| (one.transaction.number(), one.begins_with, amounts_of(one.owed), one.overpaid.minor())),
        }
    }

    pub(super) fn into_live(self, loan: LoanId) -> Option<OwnerTransfer> {
        let Self {
            external_id, group, owner, previous_owner, price_ratio, takes_earned_interest, settles_at_end, ..
        } = self;
        let terms = SettlementTerms { account: AccountId(self.account), takes_earned_interest, settles_at_end };
        let settlement = optional(self.settlement, |(number, begins_with, owed, overpaid)| {
            Some(Settlement {
                transaction: transaction(loan, number)?,
                begins_with,
                owed: parts(owed)?,
                overpaid: money(overpaid)?,
            })
        })?;
        Some(OwnerTransfer {
            deal: Deal {
                external_id,
                group,
                owner,
                previous_owner,
                price_ratio,
                settles_on: date(self.settles_on)?,
                terms,
            },
            status: self.status.into(),
            reason: self.reason.map(Into::into),
            from: date(self.from)?,
            until: optional(self.until, date)?,
            settlement,
        })
    }
}
