use super::Loan;
use crate::schedule::{Balance, Outlook};
use crate::{Accounting, BusinessDate, InterestType, LoanError, Money, Part, Parts, Transaction, TransactionKind};

impl Loan {
    /// Posts what is earned through `day`, less what is posted.
    pub(crate) fn accrue_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        let is_early = Some(day) < self.record.particulars.rest_accrued_on;
        if !self.accrues()
            || (is_early && self.charges().iter().all(|charge| charge.due_on != day || charge.unaccrued().is_zero()))
        {
            return Ok(());
        }
        if self.terms().is_progressive() {
            let earned = if self.record.ledger.accrued_to_maturity || self.has_stopped_earning() {
                self.state().interest_accrued
            } else {
                self.interest_earned_by_night(day)?
            };
            if self.terms().recalculates() && day >= self.maturity() && !self.record.ledger.accrued_to_maturity {
                (self.record.ledger.accrued_to_maturity, self.changes.schedule_changed) = (true, true);
            }
            let dated_on = self.installments().last().map_or(day, |last| day.min(last.due_on));
            return self.accrue(dated_on, earned, ChargesDue::ByNight { day, due_through: BusinessDate::LAST });
        }
        if self.overdue_installments(day + 1).next().is_some() {
            self.recalculate(day + 1)?;
        }
        // A cumulative loan gets a transaction for each installment, dated no later than its due date.
        let mut earned = Money::ZERO;
        for index in self.periods().start..self.installments().partition_point(|installment| installment.due_on <= day)
        {
            if self.is_down_payment(index) {
                continue;
            }
            earned += self.own_interest(index);
            let (due_on, income) = (self.installments()[index].due_on, self.less_unearned(earned));
            self.accrue(due_on, income.max(self.state().interest_accrued), ChargesDue::Through(due_on))?;
        }
        // What a pay-off has accrued stays while it is paid, as when a new charge reopens the loan.
        let was_closed = self.record.particulars.rest_accrued_on.is_some();
        let kept = if was_closed { self.state().interest_accrued.min(self.interest_paid()) } else { Money::ZERO };
        let (earned, mut due_through) = (self.interest_earned(day)?.max(kept), self.end_of_period_holding(day));
        loop {
            self.accrue(day, earned, ChargesDue::ByNight { day, due_through })?;
            let early =
                self.charges().iter().filter(|charge| charge.accrues_on() <= day && !charge.unaccrued().is_zero());
            let Some(next) = early.map(|charge| charge.due_on).min() else { return Ok(()) };
            due_through = self.end_of_period_holding(next);
        }
    }

    fn end_of_period_holding(&self, day: BusinessDate) -> BusinessDate {
        let periods = &self.installments()[..self.periods().end];
        periods.get(self.index_holding(day)).map_or(BusinessDate::LAST, |installment| installment.due_on)
    }

    /// No charges, and in one transaction.
    pub(super) fn accrue_interest(&mut self, day: BusinessDate, earned: Money) -> Result<(), LoanError> {
        self.accrue(day, earned, ChargesDue::Through(BusinessDate::FIRST - 1))
    }

    /// In one transaction, so that the first night of an old loan is no longer than any other.
    pub(super) fn accrue_past_periods(&mut self, through: BusinessDate) -> Result<(), LoanError> {
        let past = self.installments().iter().take_while(|installment| installment.due_on <= through);
        self.accrue(through, past.map(|installment| installment.due.interest).sum(), ChargesDue::Through(through))
    }

    pub(super) fn accrue_the_rest(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let (before, posted) = (self.record.particulars.rest_accrued_on.replace(on), self.state().transactions);
        let is_imported = self.history()?.last().is_some_and(|last| last.kind == TransactionKind::PaidBeforeImport);
        // A progressive loan dates it today, although a backdated payment has closed it.
        let latest = self.installments().last().map_or(on, |last| last.due_on.min(self.booking.on));
        let is_dated_today = self.terms().is_progressive() && !is_imported;
        // If that charge-off is undone, its income belongs to the time through the last due date again.
        if let Some((late_on, amount)) = self.record.particulars.accrued_late.take().filter(|_| is_dated_today) {
            self.accrue_interest(late_on, (self.state().interest_accrued - amount).or_zero())?;
        }
        self.accrue(
            if is_dated_today { latest } else { on },
            self.interest_to_earn(),
            ChargesDue::Through(BusinessDate::LAST),
        )?;
        // If it reopens, only the nights through the date of that accrual have nothing to do.
        if is_dated_today {
            let has_posted = self.state().transactions > posted;
            self.record.particulars.rest_accrued_on =
                if has_posted { Some(latest + 1) } else { before.or(Some(BusinessDate::FIRST)) };
        }
        Ok(())
    }

    /// Whether a backdated change reverses the accruals that it leaves too much. It needs [`Self::use_accruals`] then.
    pub fn trims_accruals(&self) -> bool {
        self.terms().recalculates() && !self.terms().is_progressive() && self.accrues()
    }

    /// `all` are the loan's transactions.
    pub fn use_accruals(&mut self, mut all: Vec<Transaction>) {
        Transaction::keep_standing(&mut all);
        all.retain(|one| one.kind.is_accrual());
        self.accruals = all;
    }

    /// The last accruals go while they come to more than the installments through their periods have.
    pub(super) fn trim_accruals(&mut self) -> Result<(), LoanError> {
        let mut accruals = std::mem::take(&mut self.accruals);
        while let Some(last) =
            accruals.pop().filter(|last| last.kind == TransactionKind::Accrual && last.amount() == last.parts.interest)
        {
            let through = (self.index_holding(last.dated_on) + 1).min(self.installments().len());
            if self.has_stopped_earning()
                || self.state().interest_accrued <= (0..through).map(|index| self.own_interest(index)).sum()
            {
                break;
            }
            self.post_opposite(&last, None)?;
            self.record.state.interest_accrued -= last.parts.interest;
        }
        Ok(())
    }

    /// When a reversal reopens a cumulative loan, the interest that its closing accrued ahead goes back at once.
    /// A progressive loan leaves that to the next night, and both do so with charges.
    pub(super) fn take_back_the_rest(&mut self) -> Result<(), LoanError> {
        let was_closed = self.record.particulars.rest_accrued_on.is_some();
        if self.terms().is_progressive() || !was_closed || !self.is_performing() {
            return Ok(());
        }
        let (today, day) = (self.booking.today, self.state().closed_through.unwrap_or(self.booking.today - 1));
        self.record.particulars.rest_accrued_on = None;
        self.accrue_interest(today, self.interest_earned(day)?.min(self.state().interest_accrued))
    }

    pub(crate) fn interest_paid(&self) -> Money {
        self.installments().iter().map(|installment| installment.paid.interest).sum::<Money>()
            - self.credited_in_all().interest
    }

    pub fn credited_in_all(&self) -> Parts {
        self.record.ledger.credits.iter().map(|credit| credit.parts).sum()
    }

    /// Interest that is charged back has been income already.
    pub(super) fn own_interest(&self, index: usize) -> Money {
        self.installments()[index].due.interest - self.credited(index).interest
    }

    /// Over its whole life.
    pub(super) fn interest_to_earn(&self) -> Money {
        let unearned = self.record.ledger.waived_interest.iter().map(|waived| waived.unearned);
        self.scheduled().interest - self.credited_in_all().interest - unearned.sum()
    }

    pub(crate) fn accrues(&self) -> bool {
        self.product.rules.accounting == Accounting::Accrual
    }

    /// Keeps the release of unearned income in step with the loan: one that has ended at a loss has it, and no other.
    pub(super) fn release_unearned(&mut self, ended_on: Option<BusinessDate>) -> Result<(), LoanError> {
        let is_lost = self.record.ledger.charged_off_on.or(self.record.ledger.written_off_on).is_some();
        let wanted = ended_on
            .filter(|_| is_lost && self.accrues())
            .map(|on| (on, self.unaccrued(), self.treatment_of(TransactionKind::WriteOff)))
            .filter(|(_, parts, _)| !parts.is_zero());
        let is_outdated = |standing: &mut Transaction| {
            standing.kind == TransactionKind::UnearnedRelease
                && Some((standing.dated_on, standing.parts, standing.treatment)) != wanted
        };
        let outdated: Vec<_> =
            self.history.iter_mut().flat_map(|history| history.extract_if(.., is_outdated)).collect();
        outdated.iter().try_for_each(|release| self.post_opposite(release, None))?;
        if let Some((on, parts, treatment)) = wanted
            && self.history()?.iter().all(|standing| standing.kind != TransactionKind::UnearnedRelease)
        {
            let release = self.draft(TransactionKind::UnearnedRelease, on, parts)?;
            self.post(Transaction { treatment, ..release });
        }
        Ok(())
    }

    pub(crate) fn unaccrued(&self) -> Parts {
        Part::Interest.of(self.interest_to_earn() - self.state().interest_accrued)
            + self.charges().iter().map(|charge| charge.part().of(charge.unaccrued())).sum()
    }

    /// What the night of a day brings the accrued interest to.
    pub(crate) fn interest_earned_by_night(&self, day: BusinessDate) -> Result<Money, LoanError> {
        self.interest_earned(day + i32::from(self.terms().clauses.earns_on_disbursement_day))
    }

    /// What the schedule has earned through a day, without what was waived before it was earned.
    pub fn interest_earned(&self, day: BusinessDate) -> Result<Money, LoanError> {
        Ok(self.less_unearned(self.gross_interest_earned(day)?))
    }

    pub(super) fn gross_interest_earned(&self, day: BusinessDate) -> Result<Money, LoanError> {
        if self.terms().recalculates() && self.terms().is_progressive() {
            return self.interest_earned_by_balance(day);
        }
        let running = self.index_holding(day + 1);
        let ended: Money = (0..running).map(|index| self.own_interest(index)).sum();
        Ok(ended + if self.is_regular(running) { self.running_interest(running, day)? } else { Money::ZERO })
    }

    /// What the period of the installment at `index` has earned by `day`, and what earlier ones have carried over.
    fn running_interest(&self, index: usize, day: BusinessDate) -> Result<Money, LoanError> {
        let (terms, all, interest) = (self.terms(), self.installments(), self.own_interest(index));
        let starts_on = self.start_of(index).max(terms.disbursed_on);
        let is_deferred = terms.is_progressive() && self.defers_interest(index);
        if day < starts_on || !(interest.is_positive() || is_deferred) {
            return Ok(Money::ZERO);
        } else if !terms.is_progressive() || self.fixed_interest(index).amount == interest {
            return interest.times((day - starts_on).into(), (all[index].due_on - starts_on).into(), self.ties());
        }
        let repaid_by = |index: usize| all[index].due.principal - self.credited(index).principal;
        let earlier = || self.regular().rev().skip_while(|&earlier| earlier >= index);
        // Interest is carried over only by an installment that defers it, or that has no room for it.
        let carrying = earlier().take_while(|&earlier| self.defers_interest(earlier) || repaid_by(earlier).is_zero());
        let first = carrying.last().unwrap_or(index);
        let opening = match terms.method.interest {
            InterestType::Flat => self.financed(),
            InterestType::Declining => {
                self.financed() - earlier().filter(|&earlier| earlier < first).map(repaid_by).sum()
            }
        };
        let (mut balance, mut carried) = (Balance::new(terms, &self.record.ledger.timeline, opening), Money::ZERO);
        for period in (first..=index).filter(|&period| self.is_regular(period)) {
            carried += balance.earn(self.start_of(period), all[period].due_on, Outlook::CutOff(day))?;
            if period < index {
                (carried, balance.scheduled) =
                    (carried - self.own_interest(period), balance.scheduled - repaid_by(period));
            }
        }
        Ok(carried)
    }

    /// Brings the accrued interest to `interest_earned`, and accrues the charges that are due.
    fn accrue(&mut self, dated_on: BusinessDate, interest_earned: Money, due: ChargesDue) -> Result<(), LoanError> {
        if !self.accrues() {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.record.state.interest_accrued, interest_earned);
        let mut change = Part::Interest.of(interest_earned - before);
        for charge in &mut self.record.charges {
            let more = match due {
                ChargesDue::Through(day) if charge.due_on <= day => charge.unaccrued(),
                ChargesDue::ByNight { day, due_through }
                    if charge.accrues_on() <= day && charge.due_on <= due_through =>
                {
                    charge.unaccrued()
                }
                // A waiver has written off what was accrued.
                ChargesDue::ByNight { .. } if charge.waived.is_zero() && !charge.accrues_early => -charge.accrued,
                _ => Money::ZERO,
            };
            charge.accrued += more;
            change[charge.part()] += more;
            self.changes.schedule_changed |= !more.is_zero();
        }
        self.post_accruals(dated_on, change)
    }

    /// An accrual for the parts that rise, and an adjustment for those that fall.
    pub(super) fn post_accruals(&mut self, dated_on: BusinessDate, change: Parts) -> Result<(), LoanError> {
        let earned: Parts = Part::ALL.into_iter().map(|part| part.of(change[part].or_zero())).sum();
        for (kind, parts) in [(TransactionKind::Accrual, earned), (TransactionKind::AccrualAdjustment, earned - change)]
        {
            if !parts.is_zero() {
                let transaction = self.draft(kind, dated_on, parts)?;
                self.post(transaction);
            }
        }
        Ok(())
    }
}

/// Which charges an accrual books.
#[derive(Clone, Copy)]
enum ChargesDue {
    Through(BusinessDate),
    /// Those that are income by this night. It also takes back later ones, which a closing has accrued ahead.
    ByNight {
        day: BusinessDate,
        due_through: BusinessDate,
    },
}
