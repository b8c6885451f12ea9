//! What changes of the terms do to a progressive loan, each in its turn of a replay.

use super::{Level, Loan};
use crate::{Amendment, BusinessDate, Frequency, Installment, InstallmentId, LoanError, Place, TermsChange, Turn};

impl Loan {
    pub(super) fn follow_amendment(&mut self, amendment: Amendment) -> Result<(), LoanError> {
        let Amendment { on, change, entered_after, .. } = amendment;
        let (first, place) = (self.index_holding(on), (amendment.counts_from(), 0));
        // The schedule that it would have changed has ended before.
        if self.has_stopped_earning() || !self.is_regular(first) {
            return Ok(());
        }
        self.keep_ordinary_installment();
        let is_re_aged_since = self.record.ledger.grid.is_some_and(|grid| grid.entered_as > entered_after);
        match change {
            TermsChange::Rate(_) if self.record.ledger.grid.is_some_and(|grid| grid.is_frozen) => return Ok(()),
            TermsChange::Rate(percent) => {
                self.record.ledger.timeline.add(on - 1, Turn::Rate(percent));
                self.level_from(first)?;
            }
            TermsChange::ExtraTerms(count) => {
                self.change_dates(place, |loan| loan.append_periods(count))?;
                self.level_from(first)?;
            }
            TermsChange::DueDate(to) if self.installments()[first].due_on == on && !is_re_aged_since => {
                self.change_dates(place, |loan| loan.move_due_dates(first, to))?;
            }

            TermsChange::InterestPause(last_day) => {
                self.record.ledger.timeline.add(on - 1, Turn::Pause);
                self.record.ledger.timeline.add(last_day, Turn::Resume);
            }
            // An earlier amendment has moved that date away.
            _ => return Ok(()),
        }
        self.follow(self.project_amended(self.index_holding(on))?, on);
        Ok(())
    }

    /// A projection needs it, and a loan that does not recalculate has none.
    fn keep_ordinary_installment(&mut self) {
        let start = self.periods().start;
        let (agreed, terms) = (&self.record.particulars.agreed[start..], self.terms());
        if !terms.recalculates() && self.record.ledger.levels.first().is_none_or(|level| level.from > agreed[0].id) {
            let ordinary = agreed.get(usize::from(terms.clauses.grace.principal)).unwrap_or(&agreed[0]);
            let amount = terms.installment.unwrap_or(self.as_level(ordinary.due));
            self.record.ledger.levels.insert(0, Level { from: agreed[0].id, amount, begins_with_grace: true });
        }
    }

    /// A re-age has its own.
    pub(super) fn repayment_frequency(&self) -> Frequency {
        self.record.ledger.grid.map_or(self.terms().frequency, |grid| grid.frequency)
    }

    pub(super) fn move_due_dates(&mut self, first: usize, to: BusinessDate) {
        let (starts_on, frequency) = (self.start_of(first), self.repayment_frequency());
        self.record.ledger.timeline.stretch(starts_on);
        for (index, later) in Vec::from_iter(self.regular().filter(|&index| index >= first)).into_iter().zip(0..) {
            let (old, new) = (self.installments()[index].due_on, frequency.nth_after(to, later));
            self.record.installments[index].due_on = new;
            // What was paid early now stays off the balance until the new date.
            self.shift(index, old, self.installments()[index].paid.principal - self.credited(index).principal);
        }
        let planned = self.periods();
        // A cumulative loan has a day's down payment first.
        let is_progressive = self.terms().is_progressive();
        self.record.installments[planned]
            .sort_by_key(|one| (one.due_on, !is_progressive && !one.id.is_later_down_payment()));
    }

    /// Each charge then goes to the installment whose period holds its date, with what is paid of it.
    pub(super) fn change_dates(&mut self, place: Place, change: impl FnOnce(&mut Self)) -> Result<(), LoanError> {
        let mut dated = self.portions_of(&self.levied_before(place));
        dated.retain(|portion| !portion.is_pinned);
        for portion in &dated {
            let (charge, installment) =
                (&self.record.charges[portion.charge], &mut self.record.installments[portion.index]);
            installment.paid[charge.part()] -= portion.paid;
            installment.due[charge.part()] -= portion.amount + charge.waived;
            installment.forgiven[charge.part()] -= charge.waived;
        }
        change(self);
        let maturity = self.maturity().within_range("date")?;
        let is_overtaken = |last: &mut Installment| last.id == InstallmentId::AFTER_MATURITY && last.due_on <= maturity;
        if let Some(extra) = self.record.installments.pop_if(is_overtaken) {
            self.merge(&extra, self.index_holding(extra.due_on));
        }
        for portion in dated {
            let charge = self.charges()[portion.charge].clone();
            if (portion.amount + charge.waived).is_positive() {
                let index = self.installment_for_charge(&charge);
                self.record.installments[index].paid[charge.part()] += portion.paid;
                self.record.installments[index].due[charge.part()] += portion.amount + charge.waived;
                self.record.installments[index].forgiven[charge.part()] += charge.waived;
            }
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
        for portion in Vec::from_iter(ledger.portions.extract_if(.., |portion| portion.installment == gone.id)) {
            self.pin(portion.charge, into, portion.amount);
        }
    }
}
