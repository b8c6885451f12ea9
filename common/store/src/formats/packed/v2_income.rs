//! What format 2 keeps of accrual activities, and of deferred income beyond buy down fees.

use dayend_loans::{AccountId, Activity, DeferralKind, LoanRecord, Share};
use serde::{Deserialize, Serialize};

use super::values::{amounts_of, date, day, each, money, optional, parts, transaction};

#[derive(Serialize, Deserialize)]
pub(super) struct Income {
    /// Each with its number, that of the first that it replaces, its date and its parts.
    activities: Vec<(i32, Option<i32>, i32, [i64; 4])>,
    /// For each fee of format 1: whether it is capitalized, and its classification.
    deferrals: Vec<(bool, Option<i64>)>,
}

impl Income {
    pub(super) fn of(LoanRecord { particulars, .. }: &LoanRecord) -> Option<Self> {
        let kinds =
            particulars.deferrals.iter().map(|one| (one.kind == DeferralKind::CapitalizedIncome, one.classification));
        let activity = |one: &Activity| {
            (one.transaction.number(), one.replaces.map(|first| first.number()), day(one.on), amounts_of(one.parts))
        };
        (!particulars.activities.is_empty() || kinds.clone().any(|kind| kind != (false, None))).then(|| Self {
            activities: particulars.activities.iter().map(activity).collect(),
            deferrals: kinds.collect(),
        })
    }

    pub(super) fn add_to(self, LoanRecord { id, particulars, .. }: &mut LoanRecord) -> Option<()> {
        let (numbered, fits) = (|number| transaction(*id, number), self.deferrals.len() == particulars.deferrals.len());
        particulars.activities = each(self.activities, |(number, replaces, on, amounts)| {
            Some(Activity {
                transaction: numbered(number)?,
                replaces: optional(replaces, numbered)?,
                on: date(on)?,
                parts: parts(amounts)?,
            })
        })?;
        for (deferral, (is_capitalized, classification)) in particulars.deferrals.iter_mut().zip(self.deferrals) {
            deferral.kind = if is_capitalized { DeferralKind::CapitalizedIncome } else { DeferralKind::BuyDownFee };
            deferral.classification = classification;
        }
        fits.then_some(())
    }
}

/// The column `loan_transaction.shares`: the format, and each share's deferral, amount and account.
type Shares = (u8, Vec<(i32, i64, Option<i32>)>);

pub(crate) fn pack_shares(shares: &[Share]) -> Option<Vec<u8>> {
    shares.first()?;
    let stored: Shares =
        (2, shares.iter().map(|one| (one.deferral, one.amount.minor(), one.account.map(|id| id.0))).collect());
    postcard::to_extend(&stored, Vec::new()).ok()
}

pub(crate) fn unpack_shares(bytes: &[u8]) -> Option<Box<[Share]>> {
    if bytes.is_empty() {
        return Some(Box::default());
    }
    let (2, shares) = postcard::from_bytes::<Shares>(bytes).ok()? else { return None };
    let share = |(deferral, amount, account): (_, _, Option<_>)| {
        Some(Share { deferral, amount: money(amount)?, account: account.map(AccountId) })
    };
    each(shares, share).map(Vec::into)
}
