//! Laying the agreed schedule out, for a new loan and whenever its disbursements or its dates change.

use std::sync::Arc;

use super::{Ledger, Loan};
use crate::schedule::{self, Later, Planned};
use crate::{BusinessDate, Calendar, Edition, Event, Holiday, Installment, LoanError, Money, Part, Terms, Tranche};

impl Loan {
    /// For the due dates of a schedule that is laid out anew. Without it, no day is off.
    pub fn use_calendar(&mut self, calendar: Arc<Calendar>) {
        self.calendar = Some(calendar);
    }

    /// Makes the first disbursement this one. Only a new start moves the due dates.
    pub(super) fn start_with(&mut self, principal: Money, on: BusinessDate) -> Result<(), LoanError> {
        let (mut due_dates, submitted_on) =
            (self.agreed_due_dates(), self.record.particulars.application.map(|one| one.submitted_on));
        let terms = &mut self.record.terms;
        due_dates.truncate(terms.repayments.into());
        let keeps_dates = terms.disbursed_on == on && due_dates.len() == usize::from(terms.repayments);
        if (terms.principal, terms.disbursed_on) != (principal, on) {
            (terms.principal, terms.disbursed_on, terms.edition) = (principal, on, Edition::default());
            terms.count_from(submitted_on);
        } else if self.product.rules.tranches.is_none() {
            return Ok(());
        }
        self.plan(keeps_dates.then_some(due_dates))
    }

    pub(super) fn plan(&mut self, due_dates: Option<Vec<BusinessDate>>) -> Result<(), LoanError> {
        self.terms().validate()?;
        let by_calendar = || self.calendar.clone().unwrap_or_default().due_dates(self.terms());
        let (mut due_dates, lent) = (due_dates.unwrap_or_else(by_calendar), self.later_tranches());
        // A tranche after maturity adds periods, until one holds it.
        let last_lent = lent.last().filter(|_| self.plans_all_at_once()).map(Tranche::date);
        while let Some(&last) = due_dates.last().filter(|&&last| Some(last) < last_lent) {
            if due_dates.len() >= Terms::MAX_PERIODS {
                return Err(LoanError::TooMany { what: "installments", limit: Terms::MAX_PERIODS });
            }
            let on_the_grid = Some(self.terms().grid_date(due_dates.len() as u16)).filter(|&date| date > last);
            due_dates
                .push(on_the_grid.unwrap_or_else(|| self.terms().frequency.nth_after(last, 1)).within_range("date")?);
        }
        let later = self.plans_all_at_once().then(|| Later { lent: &lent, expected: self.expected_in_schedule() });
        let Planned { installments, amount, .. } = schedule::plan(self.terms(), &due_dates, later)?;
        let installment = if self.terms().recalculates() { amount } else { Money::ZERO };
        self.record.ledger = Ledger { planned: installments.len() as u16, installment, ..Ledger::default() };
        self.record.installments = installments;
        let was_kept = !std::mem::take(&mut self.record.particulars.agreed).is_empty();
        if was_kept || (self.terms().is_progressive() && !lent.is_empty()) {
            self.keep_agreed_schedule();
        }
        Ok(())
    }

    /// Whether its tranches are part of the agreed schedule, and not changes to it.
    pub(super) fn plans_all_at_once(&self) -> bool {
        !self.terms().is_progressive() && self.product.rules.tranches.is_some()
    }

    fn expected_in_schedule(&self) -> Money {
        if self.state().status.is_disbursed() { self.expected() } else { Money::ZERO }
    }

    /// The installments as Apache Fineract's schedule has them, where that is not quite what is owed.
    pub fn installments_as_shown(&self) -> Result<Vec<Installment>, LoanError> {
        let mut shown = self.installments().to_vec();
        self.show_interest_where_earned(&mut shown);
        if !self.plans_all_at_once() || self.expected_in_schedule().is_zero() {
            return Ok(shown);
        }
        // A cumulative loan shows the principal that is still expected.
        let (lent, due_dates, expected) = (self.later_tranches(), self.agreed_due_dates(), self.expected());
        let mut all = Vec::from_iter(lent.iter().chain(self.tranches().iter().filter(|one| one.is_open())).copied());
        all.sort_by_key(Tranche::date);
        for (later, sign) in [(Later { lent: &all, expected: Money::ZERO }, 1), (Later { lent: &lent, expected }, -1)] {
            for planned in schedule::plan(self.terms(), &due_dates, Some(later))?.installments {
                if let Some(index) = self.index_of(planned.id) {
                    shown[index].due.principal += planned.due.principal.repeated(sign.into())?;
                }
            }
        }
        Ok(shown)
    }

    /// The interest of a schedule for the first disbursement alone.
    pub(super) fn interest_of_first_disbursement(&self) -> Result<Money, LoanError> {
        if self.later_tranches().is_empty() {
            return Ok(self.scheduled().interest);
        }
        let alone =
            schedule::plan(self.terms(), &self.agreed_due_dates(), self.plans_all_at_once().then(Later::default))?;
        Ok(alone.installments.iter().map(|installment| installment.due.interest).sum())
    }

    /// Before anything that the installments cannot be traced back from.
    pub(super) fn keep_agreed_schedule(&mut self) {
        self.record.particulars.agreed = self.agreed_schedule();
    }

    /// What the first disbursement lays out. It is never planned again, so no later rule can change it.
    pub(super) fn agreed_schedule(&self) -> Vec<Installment> {
        if !self.record.particulars.agreed.is_empty() {
            return self.record.particulars.agreed.clone();
        }
        let agreed = |(index, &Installment { id, due_on, due, .. }): (usize, &Installment)| {
            let due = if self.terms().recalculates() && self.is_regular(index) {
                // Any amount leaves it open to the recalculation.
                Part::Principal.of(self.terms().principal)
            } else {
                let own = due - self.credited(index);
                Part::Principal.of(own.principal) + Part::Interest.of(own.interest)
            };
            Installment::unpaid(id, due_on, due)
        };
        self.installments().iter().take(self.record.ledger.planned.into()).enumerate().map(agreed).collect()
    }

    pub(super) fn agreed_due_dates(&self) -> Vec<BusinessDate> {
        due_dates_of(self.terms(), &self.agreed_schedule())
    }

    /// Moves the due dates that lie in a holiday and have not passed. Returns whether there were any.
    pub fn observe(&mut self, holiday: Holiday) -> Result<bool, LoanError> {
        let (mut dates, today) = (self.agreed_due_dates(), self.booking.today);
        let is_hit = |date: BusinessDate| holiday.holds(date) && date >= today;
        let first = dates.iter().position(|&date| is_hit(date));
        let Some(first) = first.filter(|_| self.state().status.is_open() && !self.has_stopped_earning()) else {
            return Ok(false);
        };
        while is_hit(dates[first]) && holiday.moves_to.is_none() {
            let next = self.terms().frequency.nth_after(dates[dates.len() - 1], 1).within_range("date")?;
            dates.push(next);
            dates.remove(first);
        }
        for index in first..dates.len() {
            let earliest = index.checked_sub(1).map_or(self.terms().disbursed_on + 1, |before| dates[before]);
            let wanted = holiday.moves_to.filter(|_| is_hit(dates[index])).map_or(dates[index], |to| to.max(today));
            dates[index] = wanted.max(earliest);
        }
        if dates == self.agreed_due_dates() {
            return Ok(false);
        }
        self.keep_agreed_schedule();
        let start = self.periods().start;
        let regular = self.record.particulars.agreed[start..].iter_mut().filter(|one| !one.id.is_later_down_payment());
        regular.zip(dates).for_each(|(installment, due_on)| installment.due_on = due_on);
        self.record.particulars.agreed.sort_by_key(|installment| installment.due_on);
        self.follow_plan(today, None)?;
        self.raise(Event::MovedForHoliday { matures_on: self.maturity() });
        Ok(true)
    }
}

pub(super) fn due_dates_of(terms: &Terms, planned: &[Installment]) -> Vec<BusinessDate> {
    let regular = planned.iter().skip(terms.has_down_payment().into()).filter(|one| !one.id.is_later_down_payment());
    regular.map(|installment| installment.due_on).collect()
}
