//! Changes of the terms: entering them, and what they do in a replay.

use super::{Level, Loan};
use crate::{
    Amendment, BusinessDate, Installment, InstallmentId, LoanError, Objection, Place, Terms, TermsChange, Turn,
};

impl Loan {
    const MAX_AMENDMENTS: usize = 1_000;

    pub fn amend(&mut self, on: BusinessDate, change: TermsChange) -> Result<(), LoanError> {
        self.begin_amending(on)?;
        match change {
            TermsChange::Rate(percent) => Terms::check_rate(percent)?,
            TermsChange::DueDate(_) if self.regular().all(|index| self.installments()[index].due_on != on) => {
                return Err(Objection::NoDueDate(on.calendar()).to("date"));
            }
            TermsChange::DueDate(to) if to <= on => {
                return Err(LoanError::invalid("due_on", format!("must be after {on}")));
            }
            TermsChange::InterestPause(last_day) if last_day < on => {
                return Err(LoanError::invalid("ends_on", "must not be before the start"));
            }
            TermsChange::ExtraTerms(count)
                if !(1..=Terms::MAX_REPAYMENTS.saturating_sub(self.periods().len() as u16)).contains(&count) =>
            {
                return Err(LoanError::invalid(
                    "repayments",
                    format!("must rise, to at most {}", Terms::MAX_REPAYMENTS),
                ));
            }
            _ => {}
        }
        self.record.particulars.amendments.push(Amendment { on, change });
        self.follow_plan(on, None)
    }

    /// How many transactions it had when its schedule was last changed.
    pub(crate) fn amended_after(&self) -> Option<i32> {
        self.record.particulars.planned_after
    }

    fn begin_amending(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        self.require_performing()?;
        self.require_earning()?;
        self.check_not_before_disbursement("date", on)?;
        if !self.terms().is_progressive() {
            return Err(Objection::NotProgressive.to("loan"));
        } else if self.record.particulars.amendments.len() >= Self::MAX_AMENDMENTS {
            return Err(LoanError::TooMany { what: "changes of terms", limit: Self::MAX_AMENDMENTS });
        }
        self.keep_agreed_schedule();
        Ok(())
    }

    pub(super) fn follow_amendment(&mut self, Amendment { on, change }: Amendment) -> Result<(), LoanError> {
        // The schedule that it would have changed has ended before.
        if self.has_stopped_earning() {
            return Ok(());
        }
        let (first, place) = (self.period_holding(on)?, (on, 0));
        match change {
            TermsChange::Rate(percent) => {
                self.record.ledger.timeline.add(on - 1, Turn::Rate(percent));
                self.set_level(self.find_level(first)?);
            }
            TermsChange::ExtraTerms(count) => {
                self.change_dates(place, |loan| loan.append_periods(count))?;
                self.set_level(self.find_level(first)?);
            }
            TermsChange::DueDate(to) if self.installments()[first].due_on == on => {
                self.change_dates(place, |loan| loan.move_due_dates(first, to))?;
            }
            // An earlier amendment has moved that date away.
            TermsChange::DueDate(_) => return Ok(()),
            TermsChange::InterestPause(last_day) => {
                self.record.ledger.timeline.add(on - 1, Turn::Pause);
                self.record.ledger.timeline.add(last_day, Turn::Resume);
            }
        }
        self.follow(self.project_amended(self.index_holding(on))?, on);
        Ok(())
    }

    /// It also gives a loan that does not recalculate the ordinary installment that a projection needs.
    fn period_holding(&mut self, date: BusinessDate) -> Result<usize, LoanError> {
        let (index, start) = (self.index_holding(date), self.periods().start);
        if !self.is_regular(index) {
            return Err(Objection::OutsideTheSchedule(date.calendar()).to("date"));
        }
        let (agreed, terms) = (&self.record.particulars.agreed[start..], self.terms());
        if !terms.recalculates() && self.record.ledger.levels.first().is_none_or(|level| level.from > agreed[0].id) {
            let ordinary = agreed.get(usize::from(terms.clauses.grace.principal)).unwrap_or(&agreed[0]);
            let amount = terms.installment.unwrap_or(self.as_level(ordinary.due));
            self.record.ledger.levels.insert(0, Level { from: agreed[0].id, amount, begins_with_grace: true });
        }
        Ok(index)
    }

    fn move_due_dates(&mut self, first: usize, to: BusinessDate) {
        let starts_on = self.start_of(first);
        self.record.ledger.timeline.stretch(starts_on);
        for (index, later) in Vec::from_iter(self.regular().filter(|&index| index >= first)).into_iter().zip(0..) {
            let (old, new) = (self.installments()[index].due_on, self.terms().frequency.nth_after(to, later));
            self.record.installments[index].due_on = new;
            // What was paid early now stays off the balance until the new date.
            self.shift(index, old, self.installments()[index].paid.principal - self.credited(index).principal);
        }
        let planned = self.periods();
        self.record.installments[planned].sort_by_key(|installment| installment.due_on);
    }

    /// Each charge then goes to the installment whose period holds its date, with what is paid of it.
    pub(super) fn change_dates(&mut self, place: Place, change: impl FnOnce(&mut Self)) -> Result<(), LoanError> {
        let levied = self.levied_before(place);
        let paid = self.paid_of(&levied);
        for (charge, &paid) in levied.iter().zip(&paid) {
            let index = self.index_of_charge(charge);
            let installment = &mut self.record.installments[index];
            installment.paid[charge.part()] -= paid;
            installment.due[charge.part()] -= charge.amount;
            installment.forgiven[charge.part()] -= charge.waived;
        }
        change(self);
        let maturity = self.maturity().within_range("date")?;
        let is_overtaken = |last: &mut Installment| last.id == InstallmentId::AFTER_MATURITY && last.due_on <= maturity;
        if let Some(extra) = self.record.installments.pop_if(is_overtaken) {
            self.merge(&extra, self.index_holding(extra.due_on));
        }
        for (charge, paid) in levied.iter().zip(paid) {
            let index = self.installment_for_charge(charge);
            self.record.installments[index].paid[charge.part()] += paid;
            self.record.installments[index].due[charge.part()] += charge.amount;
            self.record.installments[index].forgiven[charge.part()] += charge.waived;
        }
        let on = self.record.ledger.latest_on.unwrap_or(self.terms().disbursed_on);
        self.record.installments.iter_mut().for_each(|installment| installment.review(on));
        Ok(())
    }

    pub(super) fn merge(&mut self, gone: &Installment, into: usize) {
        let heir = &mut self.record.installments[into];
        (heir.due, heir.paid, heir.forgiven) =
            (heir.due + gone.due, heir.paid + gone.paid, heir.forgiven + gone.forgiven);
        (heir.paid_in_advance, heir.paid_late) =
            (heir.paid_in_advance + gone.paid_in_advance, heir.paid_late + gone.paid_late);
        let ledger = &mut self.record.ledger;
        let credited = ledger.credits.iter_mut().map(|credit| &mut credit.installment);
        let held = credited.chain(ledger.waived_interest.iter_mut().map(|waived| &mut waived.installment));
        held.filter(|id| **id == gone.id).for_each(|id| *id = heir.id);
    }
}
