//! What format 2 keeps of a loan whose schedule is no longer the one that was agreed.

use dayend_loans as live;
use dayend_loans::{Amendment, Installment, InstallmentId, Level, LoanRecord, Mark, Parts};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, day, decimal, each, money, number_of};

#[derive(Serialize, Deserialize)]
pub(super) struct Amended {
    /// Each with its id, due date, principal and interest.
    agreed: Vec<(u16, i32, i64, i64)>,
    /// Each with its number, its date, and when and after how many transactions it was entered.
    amendments: Vec<(u16, i32, TermsChange, (i32, i32))>,
    amendments_made: u16,
    /// By installment.
    marks: Vec<(u16, MarkRule)>,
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
    PrincipalGrace(u16),
    InterestGrace(u16),
    Installment(i64, i32),
}

#[derive(Serialize, Deserialize)]
enum MarkRule {
    Anew,
    NoPrincipal,
    NoInterest,
    Amount(i64),
}

#[derive(Serialize, Deserialize)]
enum Turn {
    Lent(i64),
    Rate(Number),
    Pause,
    Resume,
    Stretch,
    LeaveGrid,
}

impl Amended {
    pub(super) fn of(LoanRecord { particulars, ledger, .. }: &LoanRecord) -> Option<Self> {
        let agreed =
            |one: &Installment| (one.id.0, day(one.due_on), one.due.principal.minor(), one.due.interest.minor());
        let turns = ledger.timeline.turns().iter().filter_map(|&(on, turn)| Some((day(on), Turn::of(turn)?)));
        let turns = Vec::from_iter(turns);
        (!particulars.agreed.is_empty() || particulars.planned_after.is_some() || !turns.is_empty()).then(|| Self {
            agreed: particulars.agreed.iter().map(agreed).collect(),
            amendments: particulars
                .amendments
                .iter()
                .map(|one| {
                    (one.number, day(one.on), TermsChange::of(one.change), (day(one.entered_on), one.entered_after))
                })
                .collect(),
            amendments_made: particulars.amendments_made,
            marks: ledger.marks.iter().map(|mark| (mark.installment.0, MarkRule::of(mark.rule))).collect(),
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
        particulars.amendments = each(self.amendments, |(number, on, change, (entered_on, entered_after))| {
            Some(Amendment {
                number,
                on: date(on)?,
                change: change.into_live()?,
                entered_on: date(entered_on)?,
                entered_after,
            })
        })?;
        particulars.amendments_made = self.amendments_made;
        ledger.marks =
            each(self.marks, |(id, rule)| Some(Mark { installment: InstallmentId(id), rule: rule.into_live()? }))?;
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
            live::TermsChange::PrincipalGrace(count) => Self::PrincipalGrace(count),
            live::TermsChange::InterestGrace(count) => Self::InterestGrace(count),
            live::TermsChange::Installment(amount, until) => Self::Installment(amount.minor(), day(until)),
        }
    }

    fn into_live(self) -> Option<live::TermsChange> {
        Some(match self {
            Self::Rate(percent) => live::TermsChange::Rate(decimal(percent)?),
            Self::DueDate(to) => live::TermsChange::DueDate(date(to)?),
            Self::ExtraTerms(count) => live::TermsChange::ExtraTerms(count),
            Self::InterestPause(last_day) => live::TermsChange::InterestPause(date(last_day)?),
            Self::PrincipalGrace(count) => live::TermsChange::PrincipalGrace(count),
            Self::InterestGrace(count) => live::TermsChange::InterestGrace(count),
            Self::Installment(amount, until) => live::TermsChange::Installment(money(amount)?, date(until)?),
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
            live::Turn::LeaveGrid => Self::LeaveGrid,
        })
    }

    fn into_live(self) -> Option<live::Turn> {
        Some(match self {
            Self::Lent(amount) => live::Turn::Lent(money(amount)?),
            Self::Rate(percent) => live::Turn::Rate(decimal(percent)?),
            Self::Pause => live::Turn::Pause,
            Self::Resume => live::Turn::Resume,
            Self::Stretch => live::Turn::Stretch,
            Self::LeaveGrid => live::Turn::LeaveGrid,
        })
    }
}

impl MarkRule {
    fn of(rule: live::MarkRule) -> Self {
        match rule {
            live::MarkRule::Anew => Self::Anew,
            live::MarkRule::NoPrincipal => Self::NoPrincipal,
            live::MarkRule::NoInterest => Self::NoInterest,
            live::MarkRule::Amount(amount) => Self::Amount(amount.minor()),
        }
    }

    fn into_live(self) -> Option<live::MarkRule> {
        Some(match self {
            Self::Anew => live::MarkRule::Anew,
            Self::NoPrincipal => live::MarkRule::NoPrincipal,
            Self::NoInterest => live::MarkRule::NoInterest,
            Self::Amount(amount) => live::MarkRule::Amount(money(amount)?),
        })
    }
}
