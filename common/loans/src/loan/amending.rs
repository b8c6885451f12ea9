//! Further disbursements and changes of the terms: entering them, and what they do in a replay.

use super::Loan;
use super::recalculation::{Projection, is_open};
use crate::schedule::{Outlook, level};
use crate::{
    Amendment, BusinessDate, Charge, Disbursement, Installment, InstallmentId, LoanError, Money, Objection, Part,
    Parts, Terms, TermsChange, TransactionId, TransactionKind, Turn,
};

/// Any unpaid principal leaves an installment open to a projection.
const OPENING: Money = Money::from_minor(1);

impl Loan {
    /// With the tranches.
    const MAX_AMENDMENTS: usize = 1_000;

    pub fn amend(&mut self, on: BusinessDate, change: TermsChange) -> Result<(), LoanError> {
        self.begin_amending(on)?;
        match change {
            TermsChange::Rate(percent) => Terms::check_rate(percent)?,
            TermsChange::DueDate(_) if self.installments()[self.periods()].iter().all(|one| one.due_on != on) => {
                return Err(Objection::NoDueDate(on.calendar()).to("date"));
            }
            TermsChange::DueDate(to) if to <= on => {
                return Err(LoanError::invalid("due_on", format!("must be after {on}")));
            }
            TermsChange::InterestPause(last_day) if last_day < on => {
                return Err(LoanError::invalid("ends_on", "must not be before the start"));
            }
            TermsChange::ExtraTerms(count)
                if !(1..=Terms::MAX_REPAYMENTS - self.periods().len() as u16).contains(&count) =>
            {
                return Err(LoanError::invalid(
                    "repayments",
                    format!("must rise, to at most {}", Terms::MAX_REPAYMENTS),
                ));
            }
            _ => {}
        }
        self.record.particulars.amendments.push(Amendment { on, change, known_after: self.state().transactions });
        self.replay_amended(on)
    }

    pub fn disburse_more(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.begin_amending(on)?;
        self.check_date("date", on)?;
        if self.terms().has_down_payment() {
            return Err(Objection::HasDownPayment.to("loan"));
        }
        (self.outstanding().total() + amount.positive("amount")?).within_limit()?;
        self.record.particulars.tranches.push(Disbursement { on, amount, known_after: self.state().transactions });
        let disbursement = self.draft(TransactionKind::Disbursement, on, Part::Principal.of(amount))?;
        let id = self.post(disbursement);
        self.replay_amended(on)?;
        Ok(self.announce(id))
    }

    /// How many transactions it had when its terms last changed.
    pub(crate) fn amended_after(&self) -> Option<i32> {
        let particulars = &self.record.particulars;
        particulars
            .amendments
            .last()
            .map(|last| last.known_after)
            .max(particulars.tranches.last().map(|last| last.known_after))
    }

    fn begin_amending(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        self.require_performing()?;
        self.check_not_before_disbursement("date", on)?;
        let particulars = &self.record.particulars;
        if !self.terms().method.can_be_levelled() {
            return Err(Objection::CannotBeLevelled.to("loan"));
        } else if particulars.amendments.len() + particulars.tranches.len() >= Self::MAX_AMENDMENTS {
            return Err(LoanError::TooMany { what: "disbursements and changes of terms", limit: Self::MAX_AMENDMENTS });
        }
        self.record.particulars.agreed = self.agreed_schedule();
        Ok(())
    }

    fn replay_amended(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        self.replay(None, Some(on))?;
        self.settle()?;
        self.review_arrears();
        Ok(())
    }

    /// Back to the agreed schedule, for a loan whose disbursement is undone.
    pub(super) fn forget_amendments(&mut self) -> Result<(), LoanError> {
        if self.amended_after().is_some() { self.start_over(self.agreed_schedule()) } else { Ok(()) }
    }

    pub(super) fn lend_more(&mut self, Disbursement { on, amount, .. }: Disbursement) -> Result<(), LoanError> {
        let first = self.period_holding(on + 1)?;
        self.record.ledger.timeline.add(on, Turn::Lent(amount));
        let periods = first..self.periods().end;
        for paid in self.record.installments[periods].iter_mut().filter(|installment| !is_open(installment)) {
            (paid.due.principal, paid.settled_on) = (paid.due.principal + OPENING, None);
        }
        self.level_from(first, on)
    }

    /// `levied` are the charges that the installments hold by now.
    pub(super) fn follow_amendment(
        &mut self,
        Amendment { on, change, .. }: Amendment,
        levied: &[Charge],
    ) -> Result<(), LoanError> {
        let first = self.period_holding(on)?;
        match change {
            TermsChange::Rate(percent) => {
                self.record.ledger.timeline.add(on - 1, Turn::Rate(percent));
                return self.level_from(first, on);
            }
            TermsChange::ExtraTerms(count) => {
                self.change_dates(levied, |loan| loan.append_periods(count))?;
                return self.level_from(first, on);
            }
            TermsChange::DueDate(to) if self.installments()[first].due_on == on => {
                self.change_dates(levied, |loan| loan.move_due_dates(first, to))?;
            }
            // An earlier amendment has moved that date away.
            TermsChange::DueDate(_) => return Ok(()),
            TermsChange::InterestPause(last_day) => {
                self.record.ledger.timeline.add(on - 1, Turn::Pause);
                self.record.ledger.timeline.add(last_day, Turn::Resume);
            }
        }
        self.follow(self.project_amended(first)?, on);
        Ok(())
    }

    /// It also gives a loan that does not recalculate the ordinary installment that a projection needs.
    fn period_holding(&mut self, date: BusinessDate) -> Result<usize, LoanError> {
        let (index, periods) = (self.index_holding(date), self.periods());
        if !periods.contains(&index) {
            return Err(Objection::OutsideTheSchedule(date.calendar()).to("date"));
        }
        if !self.terms().method.recalculates && self.record.ledger.levels.is_empty() {
            let first = &self.record.particulars.agreed[periods.start];
            self.record.ledger.levels.push((first.id, self.record.terms.installment.unwrap_or(first.due.total())));
        }
        Ok(index)
    }

    /// No time passes for it. A loan that does not recalculate counts as paid on time, and keeps its earlier periods.
    fn project_amended(&self, first: usize) -> Result<Projection, LoanError> {
        let (first, today) = match self.record.ledger.latest_on {
            Some(latest) if self.recalculates() => (0, latest),
            _ => (first, BusinessDate::FIRST),
        };
        Ok(self.project_from(first, Outlook::AsScheduled(today))?.0)
    }

    /// Finds the equal installment for the periods from `first` on.
    fn level_from(&mut self, first: usize, on: BusinessDate) -> Result<(), LoanError> {
        let (periods, timeline, id) = (self.periods(), &self.record.ledger.timeline, self.installments()[first].id);
        let scheduled =
            (periods.start..first).map(|index| self.installments()[index].due.principal - self.credited(index));
        let owed = self.financed() + timeline.lent_before(self.maturity()) - scheduled.sum();
        let rate =
            |index: usize| timeline.rate_of(self.terms(), self.start_of(index), self.installments()[index].due_on);
        let mut levels = self.record.ledger.levels.clone();
        levels.retain(|(from, _)| self.index_of(*from) < Some(first));
        let with_level = |amount| [&levels[..], &[(id, amount)]].concat();

        let lay_out = |amount| {
            let mut trial = Self::restore(self.record.clone(), self.product.clone());
            trial.record.ledger.levels = with_level(amount);
            let projected = self.installments()[periods.clone()].iter().zip(trial.project_amended(first)?);
            let open = projected.skip(first - periods.start).filter(|(installment, _)| is_open(installment));
            let unpaid = |(old, (principal, interest)): (&Installment, _)| {
                Installment::unpaid(old.id, old.due_on, Parts { principal, interest, ..Parts::default() })
            };
            Ok(open.map(unpaid).collect())
        };
        let amount = level(self.terms(), owed.or_zero(), (first..periods.end).map(rate).collect(), lay_out)?;
        self.record.ledger.levels = with_level(amount);
        self.follow(self.project_amended(first)?, on);
        Ok(())
    }

    fn append_periods(&mut self, count: u16) {
        for _ in 0..count {
            let (id, periods, maturity) = (InstallmentId(self.record.ledger.planned), self.periods(), self.maturity());
            let on_the_grid = Some(self.terms().due_on(periods.len() as u16)).filter(|&date| date > maturity);
            let due_on = on_the_grid.unwrap_or_else(|| self.terms().frequency.nth_after(maturity, 1));
            self.record.installments.insert(periods.end, Installment::unpaid(id, due_on, Part::Principal.of(OPENING)));
            self.record.ledger.planned += 1;
        }
    }

    fn move_due_dates(&mut self, first: usize, to: BusinessDate) {
        let starts_on = self.start_of(first);
        self.record.ledger.timeline.stretch(starts_on);
        for (index, later) in (first..self.periods().end).zip(0..) {
            let (old, new) = (self.installments()[index].due_on, self.terms().frequency.nth_after(to, later));
            self.record.installments[index].due_on = new;
            // What was paid early now stays off the balance until the new date.
            self.shift(index, old, self.installments()[index].paid.principal - self.credited(index));
        }
    }

    /// Each charge then goes to the installment whose period holds its date, with what is paid of it.
    fn change_dates(&mut self, levied: &[Charge], change: impl FnOnce(&mut Self)) -> Result<(), LoanError> {
        let paid = self.paid_of(levied);
        for installment in &mut self.record.installments {
            for parts in [&mut installment.due, &mut installment.paid, &mut installment.forgiven] {
                (parts.fees, parts.penalties) = (Money::ZERO, Money::ZERO);
            }
        }
        change(self);
        let maturity = self.maturity().within_range("date")?;
        let is_overtaken = |last: &mut Installment| last.id == InstallmentId::AFTER_MATURITY && last.due_on <= maturity;
        if let Some(extra) = self.record.installments.pop_if(is_overtaken) {
            self.merge(&extra, self.index_holding(extra.due_on));
        }
        for (charge, paid) in levied.iter().zip(paid) {
            let index = self.installment_for(charge.due_on, charge.due_on);
            self.record.installments[index].paid[charge.part()] += paid;
            self.record.installments[index].due[charge.part()] += charge.amount;
            self.record.installments[index].forgiven[charge.part()] += charge.waived;
        }
        let on = self.record.ledger.latest_on.unwrap_or(self.terms().disbursed_on);
        self.record.installments.iter_mut().for_each(|installment| installment.review(on));
        Ok(())
    }

    fn merge(&mut self, gone: &Installment, into: usize) {
        let heir = &mut self.record.installments[into];
        (heir.due, heir.paid, heir.forgiven) =
            (heir.due + gone.due, heir.paid + gone.paid, heir.forgiven + gone.forgiven);
        (heir.paid_in_advance, heir.paid_late) =
            (heir.paid_in_advance + gone.paid_in_advance, heir.paid_late + gone.paid_late);
        for (credited, _) in self.record.ledger.credits.iter_mut().filter(|(id, _)| *id == gone.id) {
            *credited = heir.id;
        }
    }
}
