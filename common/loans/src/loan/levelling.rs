//! Finding a progressive loan's installments anew from some period on.

use rust_decimal::Decimal;

use super::recalculation::{Projection, is_open};
use super::{Level, Loan};
use crate::schedule::{self, Outlook, even_share, level};
use crate::{
    Amortization, BusinessDate, Clauses, Installment, InstallmentId, InterestType, LoanError, Method, Money, Part,
    Parts, Place, Terms, Tranche, Turn,
};

/// Any unpaid principal leaves an installment open to a projection.
const OPENING: Money = Money::from_minor(1);

impl Loan {
    /// What a disbursement after the first does to the schedule. `place` is its own in the history.
    pub(super) fn lend_more(&mut self, tranche: Tranche, place: Place) -> Result<(), LoanError> {
        let (on, down_payment) = (tranche.date(), schedule::down_payment(self.terms(), tranche.amount)?);
        if self.terms().has_down_payment() {
            let index = self.installments()[..self.periods().end].partition_point(|earlier| earlier.due_on <= on);
            let id = InstallmentId::of_down_payment(tranche.number);
            self.record.installments.insert(index, Installment::unpaid(id, on, Part::Principal.of(down_payment)));
            self.record.ledger.planned += 1;
        }
        let (financed, first) = (tranche.amount - down_payment, self.index_holding(on + 1));
        if !self.is_regular(first) {
            let extra = self.installment_for(on + 1, on);
            self.record.installments[extra].due.principal += financed;
            self.record.installments[extra].review(on);
            return Ok(());
        }
        let clauses = self.terms().clauses;
        let earns_from = if self.terms().tranches_earn_all_period() {
            self.start_of(first).max(self.terms().disbursed_on)
        } else {
            on
        };
        self.record.ledger.timeline.add(earns_from, Turn::Lent(financed));
        if clauses.has_full_term_tranches {
            self.add_full_term(first, earns_from, financed, place)?;
        }
        let mut unpaid = self.as_if_unpaid(first);
        if !clauses.has_full_term_tranches {
            let level = unpaid.find_level(first)?;
            self.set_level(level);
            unpaid.set_level(level);
        }
        if !self.recalculates() {
            self.take_over(first, unpaid.project_amended(first)?, on);
            return Ok(());
        }
        for index in Vec::from_iter(self.regular().filter(|&index| index >= first)) {
            self.reopen(index);
        }
        self.follow(self.project_amended(first)?, on);
        self.record.installments.iter_mut().for_each(|installment| installment.review(on));
        Ok(())
    }

    /// Until the next projection, which gives it what it takes. It must be reviewed after that.
    pub(super) fn reopen(&mut self, index: usize) {
        let installment = &mut self.record.installments[index];
        if !is_open(installment) {
            installment.due.principal += OPENING;
        }
    }

    /// The tranche is planned as a loan of its own, whose installments come on top.
    fn add_full_term(&mut self, first: usize, on: BusinessDate, amount: Money, place: Place) -> Result<(), LoanError> {
        let (terms, there) = (self.terms(), self.regular().filter(|&index| index >= first).count() as u16);
        let own = Terms {
            principal: amount,
            disbursed_on: on,
            counted_from: Some(self.start_of(first)),
            first_due_on: None,
            installment: None,
            method: Method { installment_multiple: None, down_payment_basis_points: None, ..terms.method },
            clauses: Clauses { grace: Default::default(), fixed_length: None, ..terms.clauses },
            ..terms.clone()
        };
        let old = Vec::from_iter(self.regular().filter(|&index| index >= first).map(|index| self.own_total(index)));
        self.change_dates(place, |loan| loan.append_periods(own.repayments.saturating_sub(there)))?;
        if self.periods().len() > Terms::MAX_PERIODS {
            return Err(LoanError::TooMany { what: "installments", limit: Terms::MAX_PERIODS });
        }
        let periods = Vec::from_iter(self.regular().filter(|&index| index >= first).take(own.repayments.into()));
        let due_dates = Vec::from_iter(periods.iter().map(|&index| self.installments()[index].due_on));
        let planned = schedule::plan(&own, &due_dates, None)?.installments;
        for (position, (index, more)) in periods.into_iter().zip(planned).enumerate() {
            let amount = old.get(position).copied().unwrap_or_default() + self.as_level(more.due);
            self.set_level(Level { from: self.installments()[index].id, amount, begins_with_grace: false });
        }
        Ok(())
    }

    pub(super) fn append_periods(&mut self, count: u16) {
        for _ in 0..count {
            let (number, maturity) = (self.regular().count() as u16, self.maturity());
            let on_the_grid = Some(self.terms().grid_date(number)).filter(|&date| date > maturity);
            let due_on = on_the_grid.unwrap_or_else(|| self.terms().frequency.nth_after(maturity, 1));
            let id = InstallmentId(number + u16::from(self.terms().has_down_payment()));
            let index = self.installments()[..self.periods().end].partition_point(|earlier| earlier.due_on <= due_on);
            self.record.installments.insert(index, Installment::unpaid(id, due_on, Part::Principal.of(OPENING)));
            self.record.ledger.planned += 1;
        }
    }

    /// A copy without payments, overdue principal and credits. The periods before `first` keep their totals.
    fn as_if_unpaid(&self, first: usize) -> Self {
        let mut copy = Self::restore(self.record.clone(), self.product.clone());
        for (index, installment) in copy.record.installments.iter_mut().enumerate() {
            let may_change = self.is_regular(index) && (index >= first || self.recalculates());
            let due = if may_change { Part::Principal.of(OPENING) } else { installment.due - self.credited(index) };
            *installment = Installment::unpaid(installment.id, installment.due_on, due);
        }
        let ledger = &mut copy.record.ledger;
        let kept = |index: usize| Level {
            from: self.installments()[index].id,
            amount: self.own_total(index),
            begins_with_grace: false,
        };
        ledger.levels.retain(|level| level.from >= self.installments()[first].id);
        ledger.levels.splice(0..0, self.regular().take_while(|&index| index < first).map(kept));
        ledger.timeline.forget_shifts();
        (ledger.credits, ledger.latest_on) = (Vec::new(), Some(BusinessDate::FIRST));
        copy
    }

    /// What an installment comes to without its credits, as a level.
    fn own_total(&self, index: usize) -> Money {
        self.as_level(self.installments()[index].due - self.credited(index))
    }

    pub(super) fn as_level(&self, due: Parts) -> Money {
        match self.terms().method.amortization {
            Amortization::EqualInstallments => due.principal + due.interest,
            Amortization::EqualPrincipal => due.principal,
        }
    }

    /// Gives a loan that does not recalculate the periods of its plan. None falls below what is paid on it.
    fn take_over(&mut self, first: usize, plan: Projection, on: BusinessDate) {
        let (mut surplus, start) = (Money::ZERO, self.periods().start);
        let periods = Vec::from_iter(self.regular().filter(|&index| index >= first));
        for &index in &periods {
            let ((principal, interest), credited) = (plan[index - start], self.credited(index));
            let installment = &mut self.record.installments[index];
            installment.due.interest = (interest + credited.interest).max(installment.settled().interest);
            installment.due.principal = (principal + credited.principal).max(installment.settled().principal);
            surplus += installment.due.principal - principal - credited.principal;
        }
        self.take_principal_off(&periods, surplus, on);
    }

    /// From the last of these installments backwards, as far as it is unpaid.
    pub(super) fn take_principal_off(&mut self, periods: &[usize], mut surplus: Money, on: BusinessDate) {
        for &index in periods.iter().rev() {
            let installment = &mut self.record.installments[index];
            let less = surplus.min(installment.outstanding().principal);
            (installment.due.principal, surplus) = (installment.due.principal - less, surplus - less);
            installment.review(on);
        }
    }

    /// No time passes for it. A loan that does not recalculate counts as paid on time, and keeps its earlier periods.
    pub(super) fn project_amended(&self, first: usize) -> Result<Projection, LoanError> {
        let (first, today) = match self.record.ledger.latest_on {
            Some(latest) if self.recalculates() => (0, self.rest_from(latest)),
            _ => (first, BusinessDate::FIRST),
        };
        Ok(self.project_from(first, Outlook::AsScheduled(today))?.0)
    }

    /// It holds for all later periods too.
    pub(super) fn set_level(&mut self, level: Level) {
        let levels = &mut self.record.ledger.levels;
        levels.truncate(levels.partition_point(|earlier| earlier.from < level.from));
        levels.push(level);
    }

    /// The ordinary installment for the periods from `first` on.
    pub(super) fn find_level(&self, first: usize) -> Result<Level, LoanError> {
        let (terms, start, from) = (self.terms(), self.periods().start, self.installments()[first].id);
        let with_amount = |amount| Level { from, amount, begins_with_grace: true };
        let project = |amount| {
            let mut trial = Self::restore(self.record.clone(), self.product.clone());
            trial.set_level(with_amount(amount));
            trial.project_amended(first)
        };
        let (earlier, periods): (Vec<_>, Vec<_>) = self.regular().partition(|&index| index < first);
        let (timeline, trial) = (&self.record.ledger.timeline, project(Money::ZERO)?);
        let scheduled = earlier.iter().map(|&index| trial[index - start].0 - self.credited(index).principal);
        let owed = (self.financed() + timeline.lent_before(self.maturity()) - scheduled.sum()).or_zero();
        let repaying = &periods[usize::from(terms.clauses.grace.principal).min(periods.len() - 1)..];
        let amount = match (terms.method.amortization, terms.method.interest) {
            (Amortization::EqualPrincipal, _) => even_share(owed, repaying.len() as u16)?,
            (_, InterestType::Flat) => {
                let interest: Money = repaying.iter().map(|&index| trial[index - start].1).sum();
                schedule::annuity(terms, owed + interest, vec![Decimal::ZERO; repaying.len()])?.0
            }
            (_, InterestType::Declining) => {
                let rate = |&index: &usize| match self.defers_interest(index) {
                    true => Decimal::ZERO,
                    false => timeline.rate_of(terms, self.start_of(index), self.installments()[index].due_on),
                };
                let lay_out = |amount| {
                    let projected = project(amount)?;
                    let open = periods.iter().map(|&index| (&self.installments()[index], projected[index - start]));
                    let unpaid = |(old, (principal, interest)): (&Installment, _)| {
                        Installment::unpaid(old.id, old.due_on, Parts { principal, interest, ..Parts::default() })
                    };
                    Ok(open.filter(|(installment, _)| is_open(installment)).map(unpaid).collect())
                };
                level(terms, owed, repaying.iter().map(rate).collect(), lay_out)?
            }
        };
        Ok(with_amount(amount))
    }
}
