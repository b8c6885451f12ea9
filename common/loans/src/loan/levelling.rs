//! Finding a progressive loan's installments anew from some period on.

use rust_decimal::Decimal;

use super::recalculation::{Projection, is_open};
use super::restructuring::nth_of;
use super::{Level, Loan};
use crate::schedule::{self, Outlook, even_out, even_share, rounding_unit};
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
        self.raise_principal(tranche.amount - down_payment, place, self.terms().clauses.has_full_term_tranches)
    }

    /// Levels the installments anew from the period that runs at `place`, or else adds a full term.
    pub(super) fn raise_principal(
        &mut self,
        financed: Money,
        place: Place,
        has_full_term: bool,
    ) -> Result<(), LoanError> {
        let (on, first) = (place.0, self.index_holding(place.0 + 1));
        if !self.is_regular(first) {
            let extra = self.installment_for(on + 1, on);
            self.record.installments[extra].due.principal += financed;
            self.record.installments[extra].review(on);
            return Ok(());
        }
        let earns_from = if self.terms().tranches_earn_all_period() {
            self.start_of(first).max(self.terms().disbursed_on)
        } else {
            on
        };
        self.record.ledger.timeline.add(earns_from, Turn::Lent(financed));
        let is_restructured = self.record.particulars.restructurings.iter().any(|(id, _)| id.number() < place.1);
        if is_restructured && !self.bears_interest() {
            return self.divide_evenly(first, financed, on);
        } else if has_full_term {
            self.add_full_term(first, earns_from, financed, place)?;
        }
        let mut unpaid = self.as_if_unpaid(first);
        if !has_full_term {
            let (level, last) = unpaid.find_level(first)?;
            self.set_levels(level, last);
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

    /// On top of what the installments from `first` on have. Each is rounded, and the last takes the rest.
    fn divide_evenly(&mut self, first: usize, mut rest: Money, on: BusinessDate) -> Result<(), LoanError> {
        let (later, unit) =
            (Vec::from_iter(self.regular().filter(|&index| index >= first)), rounding_unit(self.terms())?);
        let ties = self.ties();
        let share = nth_of(rest, later.len(), Money::from_minor(1), ties)?;
        for &index in &later {
            let installment = &mut self.record.installments[index];
            let rounded = nth_of(installment.due.principal + share, 1, unit, ties)? - installment.due.principal;
            let more = if later.last() == Some(&index) { rest } else { rounded.clamp(Money::ZERO, rest) };
            (installment.due.principal, rest) = (installment.due.principal + more, rest - more);
            installment.review(on);
        }
        self.keep_totals(&later);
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
            let (id, maturity, terms) = (self.next_installment_id(), self.maturity(), self.terms());
            let on_the_grid = match self.record.ledger.grid {
                Some(grid) => terms.frequency.nth_after(grid.first_due_on, id.0 - grid.from.0),
                None if terms.is_progressive() || !self.has_moved_dates() => terms.grid_date(self.number_of(id)),
                None => maturity,
            };
            let due_on = if on_the_grid > maturity { on_the_grid } else { terms.frequency.nth_after(maturity, 1) };
            let index = self.installments()[..self.periods().end].partition_point(|earlier| earlier.due_on <= due_on);
            self.record.installments.insert(index, Installment::unpaid(id, due_on, Part::Principal.of(OPENING)));
            self.record.ledger.planned += 1;
        }
    }

    fn has_moved_dates(&self) -> bool {
        self.record.ledger.timeline.turns().iter().any(|(_, turn)| *turn == Turn::Stretch)
    }

    pub(super) fn next_installment_id(&self) -> InstallmentId {
        InstallmentId(self.regular().next_back().map_or(0, |last| self.installments()[last].id.0 + 1))
    }

    /// Makes what these installments come to now their levels.
    pub(super) fn keep_totals(&mut self, periods: &[usize]) {
        let mut before = None;
        for &index in &periods[..periods.len().saturating_sub(1).max(1)] {
            let amount = self.own_total(index);
            if before.replace(amount) != Some(amount) {
                self.set_level(Level { from: self.installments()[index].id, amount, begins_with_grace: false });
            }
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

    /// `last` is what the last installment takes in advance, if that is not the ordinary amount.
    pub(super) fn set_levels(&mut self, level: Level, last: Option<Money>) {
        self.set_level(level);
        let from = self.regular().next_back().map(|index| self.installments()[index].id).filter(|&id| id > level.from);
        if let Some((from, amount)) = from.zip(last).filter(|(_, amount)| *amount != level.amount) {
            self.set_level(Level { from, amount, begins_with_grace: false });
        }
    }

    /// An open installment that has received more than the new amount keeps its old one.
    fn set_level_sparing(&mut self, first: usize, level: Level, last: Option<Money>) {
        let is_spared =
            |index: usize| is_open(&self.installments()[index]) && self.has_received_more(index, level.amount);
        let later = Vec::from_iter(self.regular().filter(|&index| index >= first));
        let kept = Vec::from_iter(later.iter().map(|&index| is_spared(index).then(|| self.level_of(index).amount)));
        self.set_level(level);
        for (place, &index) in later.iter().enumerate() {
            let follows_one = place > 0 && kept[place - 1].is_some();
            if let Some(amount) = kept[place]
                .or(last.filter(|_| place > 0 && place + 1 == later.len()))
                .or(follows_one.then_some(level.amount))
            {
                self.set_level(Level { from: self.installments()[index].id, amount, begins_with_grace: false });
            }
        }
    }

    fn has_received_more(&self, index: usize, amount: Money) -> bool {
        self.recalculates() && self.as_level(self.installments()[index].settled() - self.credited(index)) > amount
    }

    pub(super) fn level_from(&mut self, first: usize) -> Result<(), LoanError> {
        let (level, last) = self.find_level(first)?;
        self.set_level_sparing(first, level, last);
        Ok(())
    }

    /// The ordinary installment for the periods from `first` on, and the last if they had to be evened out.
    fn find_level(&self, first: usize) -> Result<(Level, Option<Money>), LoanError> {
        let (terms, start, from) = (self.terms(), self.periods().start, self.installments()[first].id);
        let with_amount = |amount| Level { from, amount, begins_with_grace: true };
        let (earlier, periods): (Vec<_>, Vec<_>) = self.regular().partition(|&index| index < first);
        let (timeline, trial) = (&self.record.ledger.timeline, self.project_with(first, with_amount(Money::ZERO))?);
        let scheduled = earlier.iter().map(|&index| trial[index - start].0 - self.credited(index).principal);
        let prepaid = if earlier.is_empty() { Money::ZERO } else { timeline.prepaid_through(self.start_of(first)) };
        let owed = (self.financed() + timeline.lent_before(self.maturity()) - scheduled.sum() - prepaid).or_zero();
        let repaying = &periods[usize::from(terms.clauses.grace.principal).min(periods.len() - 1)..];
        let amount = match (terms.method.amortization, terms.method.interest) {
            (Amortization::EqualPrincipal, _) => even_share(owed, repaying.len() as u16, self.ties())?,
            (_, InterestType::Flat) => {
                let interest: Money = repaying.iter().map(|&index| trial[index - start].1).sum();
                schedule::annuity(terms, owed + interest, vec![Decimal::ZERO; repaying.len()])?.0
            }
            (_, InterestType::Declining) => {
                let rate = |&index: &usize| match self.defers_interest(index) {
                    true => Decimal::ZERO,
                    false => timeline.rate_of(terms, self.start_of(index), self.installments()[index].due_on),
                };
                let fixed: Money = periods.iter().map(|&index| self.fixed_interest(index).amount).sum();
                let (amount, _) = schedule::annuity_with(terms, owed, repaying.iter().map(rate).collect(), fixed)?;
                return self.evened_out(first, with_amount(amount));
            }
        };
        Ok((with_amount(amount), None))
    }

    /// Moves the difference of the last installment into all from `first` on. If that changes them, it gives the last too.
    pub(super) fn evened_out(&self, first: usize, level: Level) -> Result<(Level, Option<Money>), LoanError> {
        let multiple = rounding_unit(self.terms())?;
        let unit = if level.amount.minor() % multiple.minor() == 0 { multiple } else { Money::from_minor(1) };
        let lay_out = |amount| self.lay_out_with(first, Level { amount, ..level });
        let (amount, installments) = even_out(self.terms(), level.amount, unit, lay_out)?;
        Ok((
            Level { amount, ..level },
            installments.last().filter(|_| amount != level.amount).map(|last| last.due.total()),
        ))
    }

    fn project_with(&self, first: usize, level: Level) -> Result<Projection, LoanError> {
        let mut trial = Self::restore(self.record.clone(), self.product.clone());
        trial.set_level_sparing(first, level, None);
        trial.project_amended(first)
    }

    /// The open installments from `first` on, as that level would leave them.
    fn lay_out_with(&self, first: usize, level: Level) -> Result<Vec<Installment>, LoanError> {
        // For this, one that is paid in advance takes the new amount too.
        let mut trial = Self::restore(self.record.clone(), self.product.clone());
        let takes_it = |index: &usize| *index >= first && !self.has_received_more(*index, level.amount);
        let is_ahead = |index: usize| {
            self.recalculates() && self.record.ledger.latest_on < Some(self.installments()[index].due_on)
        };
        let taking = Vec::from_iter(
            self.regular().filter(takes_it).filter(|&index| is_open(&self.installments()[index]) || is_ahead(index)),
        );
        taking.iter().for_each(|&index| trial.reopen(index));
        let (projected, start) = (trial.project_with(first, level)?, self.periods().start);
        let unpaid = |index: usize| {
            let (old, (principal, interest)) = (&self.installments()[index], projected[index - start]);
            Installment::unpaid(old.id, old.due_on, Parts { principal, interest, ..Parts::default() })
        };
        Ok(taking.into_iter().map(unpaid).collect())
    }
}
