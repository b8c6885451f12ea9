//! What format 2 keeps of a loan whose schedule is no longer the one that was agreed.

use dayend_loans as live;
use dayend_loans::{Amendment, Installment, InstallmentId, Level, LoanRecord, Parts};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, day, decimal, each, money, number_of};

#[derive(Serialize, Deserialize)]
pub(super) struct Amended {
    /// Each with its id, due date, principal and interest.
    agreed: Vec<(u16, i32, i64, i64)>,
    amendments: Vec<(i32, TermsChange)>,
    planned_after: Option<i32>,
    /// Each with its first installment, its amount, and whether it begins with the grace.
    levels: Vec<(u16, i64, bool)>,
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
        let agreed =
            |one: &Installment| (one.id.0, day(one.due_on), one.due.principal.minor(), one.due.interest.minor());
        let turns = ledger.timeline.turns().iter().filter_map(|&(on, turn)| Some((day(on), Turn::of(turn)?)));
        let turns = Vec::from_iter(turns);
        (!particulars.agreed.is_empty() || particulars.planned_after.is_some() || !turns.is_empty()).then(|| Self {
            agreed: particulars.agreed.iter().map(agreed).collect(),
            amendments: particulars.amendments.iter().map(|one| (day(one.on), TermsChange::of(one.change))).collect(),
            planned_after: particulars.planned_after,
            levels: ledger.levels.iter().map(|one| (one.from.0, one.amount.minor(), one.begins_with_grace)).collect(),
            turns,
        })
    }

    pub(super) fn add_to(self, LoanRecord { particulars, ledger, .. }: &mut LoanRecord) -> Option<()> {
        particulars.agreed = each(self.agreed, |(id, due_on, principal, interest)| {
            let due = Parts { principal: money(principal)?, interest: money(interest)?, ..Parts::default() };
            Some(Installment::unpaid(InstallmentId(id), date(due_on)?, due))
        })?;
        particulars.amendments =
            each(self.amendments, |(on, change)| Some(Amendment { on: date(on)?, change: change.into_live()? }))?;
        particulars.planned_after = self.planned_after;
        ledger.levels = each(self.levels, |(id, amount, begins_with_grace)| {
            Some(Level { from: InstallmentId(id), amount: money(amount)?, begins_with_grace })
        })?;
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
