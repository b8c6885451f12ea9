//! What format 2 keeps of a loan with tranches or amendments.

use dayend_loans as live;
use dayend_loans::{Amendment, Disbursement, Installment, InstallmentId, LoanRecord, Parts};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, day, decimal, each, money, number_of};

#[derive(Serialize, Deserialize)]
pub(super) struct Amended {
    /// Each with its due date, principal and interest.
    agreed: Vec<(i32, i64, i64)>,
    /// These two end with the number of transactions before them.
    tranches: Vec<(i32, i64, i32)>,
    amendments: Vec<(i32, TermsChange, i32)>,
    levels: Vec<(u16, i64)>,
    /// All but the shifts, which format 1 has.
    turns: Vec<(i32, Turn)>,
}

#[derive(Serialize, Deserialize)]
enum TermsChange {
    Rate(Number),
    DueDate(i32),
    ExtraTerms(u16),
    InterestPause(i32),
}

#[derive(Serialize, Deserialize)]
enum Turn {
    Lent(i64),
    Rate(Number),
    Pause,
    Resume,
    Stretch,
}

impl Amended {
    pub(super) fn of(LoanRecord { particulars, ledger, .. }: &LoanRecord) -> Option<Self> {
        let agreed = |one: &Installment| (day(one.due_on), one.due.principal.minor(), one.due.interest.minor());
        let tranche = |one: &Disbursement| (day(one.on), one.amount.minor(), one.known_after);
        let amendment = |one: &Amendment| (day(one.on), TermsChange::of(one.change), one.known_after);
        (!particulars.agreed.is_empty()).then(|| Self {
            agreed: particulars.agreed.iter().map(agreed).collect(),
            tranches: particulars.tranches.iter().map(tranche).collect(),
            amendments: particulars.amendments.iter().map(amendment).collect(),
            levels: ledger.levels.iter().map(|(id, amount)| (id.0, amount.minor())).collect(),
            turns: ledger.timeline.turns().iter().filter_map(|&(on, turn)| Some((day(on), Turn::of(turn)?))).collect(),
        })
    }

    pub(super) fn add_to(self, LoanRecord { particulars, ledger, .. }: &mut LoanRecord) -> Option<()> {
        for (id, (due_on, principal, interest)) in (0..=u16::MAX).zip(self.agreed) {
            let due = Parts { principal: money(principal)?, interest: money(interest)?, ..Parts::default() };
            particulars.agreed.push(Installment::unpaid(InstallmentId(id), date(due_on)?, due));
        }
        particulars.tranches = each(self.tranches, |(on, amount, known_after)| {
            Some(Disbursement { on: date(on)?, amount: money(amount)?, known_after })
        })?;
        particulars.amendments = each(self.amendments, |(on, change, known_after)| {
            Some(Amendment { on: date(on)?, change: change.into_live()?, known_after })
        })?;
        ledger.levels = each(self.levels, |(id, amount)| Some((InstallmentId(id), money(amount)?)))?;
        for (on, turn) in self.turns {
            ledger.timeline.add(date(on)?, turn.into_live()?);
        }
        Some(())
    }
}

impl TermsChange {
    fn of(change: live::TermsChange) -> Self {
        match change {
            live::TermsChange::Rate(percent) => Self::Rate(number_of(percent)),
            live::TermsChange::DueDate(to) => Self::DueDate(day(to)),
            live::TermsChange::ExtraTerms(count) => Self::ExtraTerms(count),
            live::TermsChange::InterestPause(last_day) => Self::InterestPause(day(last_day)),
        }
    }

    fn into_live(self) -> Option<live::TermsChange> {
        Some(match self {
            Self::Rate(percent) => live::TermsChange::Rate(decimal(percent)?),
            Self::DueDate(to) => live::TermsChange::DueDate(date(to)?),
            Self::ExtraTerms(count) => live::TermsChange::ExtraTerms(count),
            Self::InterestPause(last_day) => live::TermsChange::InterestPause(date(last_day)?),
        })
    }
}

impl Turn {
    fn of(turn: live::Turn) -> Option<Self> {
        Some(match turn {
            live::Turn::Shift(_) => return None,
            live::Turn::Lent(amount) => Self::Lent(amount.minor()),
            live::Turn::Rate(percent) => Self::Rate(number_of(percent)),
            live::Turn::Pause => Self::Pause,
            live::Turn::Resume => Self::Resume,
            live::Turn::Stretch => Self::Stretch,
        })
    }

    fn into_live(self) -> Option<live::Turn> {
        Some(match self {
            Self::Lent(amount) => live::Turn::Lent(money(amount)?),
            Self::Rate(percent) => live::Turn::Rate(decimal(percent)?),
            Self::Pause => live::Turn::Pause,
            Self::Resume => live::Turn::Resume,
            Self::Stretch => live::Turn::Stretch,
        })
    }
}
