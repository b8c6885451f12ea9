//! What a re-age does to the schedule.

use rust_decimal::Decimal;

use super::restructuring::{even_split, nth_of, split_by};
use super::{Level, Loan};
use crate::schedule::{self, rounding_unit};
use crate::{
    BusinessDate, Clauses, Frequency, Grid, Installment, InstallmentId, LoanError, Method, Money, Part, Parts, ReAge,
    ReAgeInterest, Terms, Transaction, TransactionKind, Turn,
};

const CENT: Money = Money::from_minor(1);

impl Loan {
    /// Returns what it moves.
    pub(super) fn apply_re_age(
        &mut self,
        transaction: &Transaction,
        mut terms: ReAge,
        earlier: &[Transaction],
    ) -> Result<Parts, LoanError> {
        let (on, place, maturity) = (transaction.dated_on, transaction.place(), self.maturity());
        let runs_on = terms.interest == ReAgeInterest::RunsOn && self.bears_interest() && self.recalculates();
        // Down payments earn nothing, and so stay out of a run of installments that does.
        let moving =
            Vec::from_iter((0..self.installments().len()).filter(|&index| !runs_on || !self.is_down_payment(index)));
        let principal: Money = moving.iter().map(|&index| self.installments()[index].outstanding().principal).sum();
        let interest = match terms.interest {
            ReAgeInterest::Full => self.outstanding().interest,
            _ => self.unpaid_interest_through(on)?,
        };
        let mut moved = Part::Principal.of(principal) + Part::Interest.of(interest);
        if moved.is_zero() && (terms.interest == ReAgeInterest::RunsOn || self.outstanding().is_zero()) {
            return Ok(moved);
        }
        // Nothing is due on the day of the disbursement, so such a run starts a period later.
        let starts_anew = runs_on && terms.first_due_on == self.terms().disbursed_on;
        terms.first_due_on = terms.frequency.nth_after(terms.first_due_on, starts_anew.into());
        let has_passed = |last: &Installment| last.id == InstallmentId::AFTER_MATURITY && last.due_on < on;
        let keeps_extra = self.installments().last().is_some_and(has_passed);
        let next_id = InstallmentId(self.next_installment_id().0 + u16::from(keeps_extra));
        if self.periods().len() + usize::from(terms.installments) > Terms::MAX_PERIODS
            || !next_id.has_room_for(terms.installments)
        {
            return Err(LoanError::TooMany { what: "installments", limit: Terms::MAX_PERIODS });
        }
        moving.into_iter().for_each(|index| self.close_for_re_age(index, on));
        self.keep_paid_charges(place, on);
        let follows_a_stub = |loan: &Self, before: &Installment| {
            earlier.iter().any(|one| one.kind == TransactionKind::ReAge && one.dated_on == before.due_on)
                && loan.record.ledger.grid.is_some_and(|grid| before.id < grid.from)
        };
        self.change_dates(place, |loan| {
            if on <= maturity {
                loan.leave_stub(on, runs_on, follows_a_stub);
            } else if keeps_extra {
                loan.adopt_extra();
            }
            loan.append_run(terms, next_id, runs_on);
            if let Some(stub) =
                Some(loan.periods().start).filter(|&stub| starts_anew && loan.installments()[stub].due.is_zero())
            {
                loan.remove_into_next(stub);
            }
            let is_frozen =
                terms.interest != ReAgeInterest::RunsOn || loan.record.ledger.grid.is_some_and(|grid| grid.is_frozen);
            let (first_due_on, frequency, entered_as) = (terms.first_due_on, terms.frequency, place.1);
            loan.record.ledger.grid = Some(Grid { first_due_on, frequency, from: next_id, entered_as, is_frozen });
        })?;
        let new = Vec::from_iter(self.regular().filter(|&index| self.installments()[index].id >= next_id));
        if runs_on {
            self.level_re_aged(&new, terms, principal)?;
        } else if terms.interest == ReAgeInterest::RunsOn {
            let share = nth_of(principal, new.len(), rounding_unit(self.terms())?, self.ties())?;
            self.fill_evenly(&new, split_by(principal, new.len(), share), vec![Money::ZERO; new.len()]);
        } else {
            self.record.ledger.timeline.add(on.min(maturity), Turn::Rate(Decimal::ZERO));
            for part in [Part::Fees, Part::Penalties] {
                moved[part] = self.spread_charges((part, place), |_| true, &new)?;
            }
            self.freeze_re_aged(&new, moved)?;
        }
        self.record.installments.pop_if(|last| last.id == InstallmentId::AFTER_MATURITY && last.due.is_zero());
        for &index in &new {
            self.record.installments[index].settled_on = None;
        }
        Ok(moved)
    }

    /// What it leaves unpaid must be in the balance that the new installments repay.
    fn close_for_re_age(&mut self, index: usize, on: BusinessDate) {
        let (installment, is_extra) = (self.installments()[index].clone(), index >= self.periods().end);
        let outside = match is_extra {
            true => installment.due.principal - self.credited(index).principal,
            false if installment.id.is_later_down_payment() => installment.outstanding().principal,
            false => Money::ZERO,
        };
        if outside.is_positive() {
            self.record.ledger.timeline.add(on, Turn::Lent(outside));
        }
        self.shrink(index, on);
    }

    /// What is paid of a charge stays with the installment that has received it.
    fn keep_paid_charges(&mut self, place: crate::Place, on: BusinessDate) {
        for portion in self.portions_of(&self.levied_before(place)) {
            if !portion.is_pinned && self.installments()[portion.index].due_on >= on {
                self.pin(portion.charge, portion.index, portion.paid);
            }
        }
    }

    /// The running installment is due on that day, with all that was paid on the later ones.
    fn leave_stub(&mut self, on: BusinessDate, runs_on: bool, is_stub: impl Fn(&Self, &Installment) -> bool) {
        let running = self.index_holding(on);
        let is_later = |index: usize| index >= running && (self.is_regular(index) || index >= self.periods().end);
        let later = Vec::from_iter((0..self.installments().len()).filter(|&index| is_later(index)));
        let early = |&index: &usize| {
            let repaid = self.installments()[index].settled().principal - self.credited(index).principal;
            self.is_regular(index).then_some((self.installments()[index].due_on, repaid))
        };
        let early = Vec::from_iter(later.iter().filter_map(early));
        let (fixed, starts_on) = (self.fixed_interest(running), self.start_of(running));
        let share = fixed.amount.times(
            (on - starts_on).into(),
            (self.installments()[running].due_on - starts_on).max(1).into(),
            self.ties(),
        );
        let stub_id = self.installments()[running].id;
        self.record.ledger.fixed_interest.retain(|one| one.installment <= stub_id);
        self.record
            .ledger
            .fixed_interest
            .last_mut()
            .filter(|last| last.installment == stub_id)
            .into_iter()
            .for_each(|last| last.amount = share.clone().unwrap_or_default());
        for &index in later[1..].iter().rev() {
            self.record.ledger.planned -= u16::from(self.is_regular(index));
            let gone = self.record.installments.remove(index);
            self.merge(&gone, running);
        }
        self.record.installments[running].due_on = on;
        early.into_iter().for_each(|(was_due_on, repaid)| self.shift(running, was_due_on, repaid));
        self.record.installments[running].settled_on = None;
        let before = self.regular().rfind(|&index| index < running);
        let is_empty = |index: usize| self.installments()[index].due.is_zero();
        if let Some(before) =
            before.filter(|&at| is_empty(at) && is_empty(running) && is_stub(self, &self.installments()[at]))
        {
            self.record.installments[running].settled_on = self.installments()[before].settled_on.filter(|_| runs_on);
            self.remove_into_next(before);
        }
    }

    fn remove_into_next(&mut self, index: usize) {
        let gone = self.record.installments.remove(index);
        self.record.ledger.planned -= 1;
        self.merge(&gone, index);
    }

    /// The installment after maturity becomes a regular one, which the new ones follow.
    fn adopt_extra(&mut self) {
        let Some(extra) = self.record.installments.pop() else { return };
        let own = Installment::unpaid(self.next_installment_id(), extra.due_on, Parts::default());
        self.record.installments.push(Installment { settled_on: extra.settled_on, ..own });
        self.record.ledger.planned += 1;
        self.merge(&extra, self.installments().len() - 1);
    }

    /// Each date is the one before plus the frequency. Only a run that earns keeps the day of the month.
    fn append_run(&mut self, terms: ReAge, first_id: InstallmentId, keeps_day: bool) {
        let last_old = self.regular().next_back().map_or(self.terms().starts_on(), |index| self.start_of(index));
        self.record.ledger.timeline.leave_grid(last_old);
        let mut due_on = terms.first_due_on;
        for number in 0..terms.installments {
            let new = Installment::unpaid(InstallmentId(first_id.0 + number), due_on, Parts::default());
            let index = self.periods().end;
            self.record.installments.insert(index, new);
            self.record.ledger.planned += 1;
            due_on = match keeps_day {
                true => terms.frequency.nth_after(terms.first_due_on, number + 1),
                false => terms.frequency.nth_after(due_on, 1),
            };
        }
        let planned = self.periods();
        self.record.installments[planned].sort_by_key(|installment| installment.due_on);
    }

    /// The principal is levelled as a loan of its own. Evening out then spreads the interest that is carried over.
    fn level_re_aged(&mut self, new: &[usize], re_age: ReAge, principal: Money) -> Result<(), LoanError> {
        let (terms, first_due_on) = (self.terms(), re_age.first_due_on);
        let own = Terms {
            principal: principal.max(CENT),
            repayments: re_age.installments,
            frequency: re_age.frequency,
            disbursed_on: one_before(re_age.frequency, first_due_on),
            counted_from: None,
            first_due_on: None,
            installment: None,
            method: Method { installment_multiple: None, down_payment_basis_points: None, ..terms.method },
            clauses: Clauses { grace: Default::default(), fixed_length: None, ..terms.clauses },
            ..terms.clone()
        };
        let due_dates = Vec::from_iter(new.iter().map(|&index| self.installments()[index].due_on));
        let planned = schedule::plan(&own, &due_dates, None)?;
        new.iter().for_each(|&index| self.reopen(index));
        // A pause lowers the last installment, and not each.
        let mut unpaused = Self::restore(self.record.clone(), self.product.clone());
        unpaused.record.ledger.timeline.end_pauses(self.start_of(new[0]));
        let level = Level { from: self.installments()[new[0]].id, amount: planned.amount, begins_with_grace: false };
        let (evened, last) = unpaused.evened_out(new[0], level)?;
        self.set_levels(evened, last.or(planned.installments.last().map(|last| last.due.total())));
        Ok(())
    }

    /// The installments are equal in all four parts together.
    fn freeze_re_aged(&mut self, new: &[usize], moved: Parts) -> Result<(), LoanError> {
        let unit = if self.terms().recalculates() { CENT } else { rounding_unit(self.terms())? };
        let others =
            [moved.interest, moved.fees, moved.penalties].map(|part| nth_of(part, new.len(), CENT, self.ties()));
        let share = nth_of(moved.total(), new.len(), unit, self.ties())? - others.into_iter().sum::<Result<_, _>>()?;
        let interest = even_split(moved.interest, new.len(), self.ties())?;
        self.fix_interest(new.iter().copied().zip(interest.iter().copied()));
        let mut principal = split_by(moved.principal, new.len(), share);
        // Where the interest is used up early, a loan that recalculates keeps its installment.
        for number in (0..new.len() - 1).filter(|_| self.terms().recalculates()) {
            let more = (interest[0] - interest[number]).min(principal[new.len() - 1]);
            principal[number] += more;
            principal[new.len() - 1] -= more;
        }
        self.fill_evenly(new, principal, interest);
        Ok(())
    }

    fn fill_evenly(&mut self, new: &[usize], principal: Vec<Money>, interest: Vec<Money>) {
        for ((&index, principal), interest) in new.iter().zip(principal).zip(interest) {
            self.record.installments[index].due += Part::Principal.of(principal) + Part::Interest.of(interest);
        }
        self.keep_totals(new);
    }
}

fn one_before(frequency: Frequency, date: BusinessDate) -> BusinessDate {
    match frequency {
        Frequency::Months(months) => date.minus_months(months.into()),
        _ => date - (frequency.nth_after(date, 1) - date),
    }
}
