//! Entering changes of the terms: new dates, terms and rates, and pauses of the interest.

use rust_decimal::Decimal;

use super::Loan;
use crate::LoanStatus::{Active, Closed, Overpaid, WrittenOff};
use crate::{Amendment, BusinessDate, Event, InterestType, LoanError, Objection, Terms, TermsChange};

impl Loan {
    const MAX_AMENDMENTS: u16 = 1_000;

    /// In the order in which they were entered.
    pub fn amendments(&self) -> &[Amendment] {
        &self.record.particulars.amendments
    }

    /// The last that was agreed, in percent a year.
    pub fn annual_rate(&self) -> Decimal {
        self.record.ledger.timeline.rate_after(self.terms(), BusinessDate::LAST)
    }

    /// Whether it has had a rate above zero at any time.
    pub fn bears_interest(&self) -> bool {
        let is_positive = |one: &Amendment| matches!(one.change, TermsChange::Rate(rate) if !rate.is_zero());
        !self.terms().annual_rate_percent.is_zero() || self.amendments().iter().any(is_positive)
    }

    /// A progressive loan takes one change at a time. A cumulative one takes them in the order given.
    pub fn reschedule(&mut self, from: BusinessDate, changes: &[TermsChange]) -> Result<(), LoanError> {
        self.check_rescheduling(from, changes)?;
        for &change in changes {
            let is_replaced = |old: &Amendment| {
                old.on == from && matches!((old.change, change), (TermsChange::Rate(_), TermsChange::Rate(_)))
            };
            self.record.particulars.amendments.retain(|old| !is_replaced(old));
            self.add_amendment(from, change)?;
        }
        self.follow_plan(from, None)?;
        self.raise(Event::Rescheduled { matures_on: self.maturity() });
        if changes.iter().any(|change| matches!(change, TermsChange::Rate(_) | TermsChange::ExtraTerms(_))) {
            self.tell_of_balance();
        }
        Ok(())
    }

    fn check_rescheduling(&self, from: BusinessDate, changes: &[TermsChange]) -> Result<(), LoanError> {
        let is_progressive = self.terms().is_progressive();
        let may_reopen = is_progressive && matches!(changes, [TermsChange::Rate(_)]);
        self.require(if may_reopen { &[Active, Closed, Overpaid, WrittenOff] } else { &[Active] })
            .map_err(|_| Objection::NotReschedulable(self.state().status).to("loan"))?;
        self.check_not_before_disbursement("from", from)?;
        let index = self.index_holding(from);
        let installment = self.installments().get(index).filter(|_| self.is_regular(index));
        let installment = installment.ok_or_else(|| Objection::OutsideTheSchedule(from.calendar()).to("from"))?;
        let needs_due_date = !is_progressive || matches!(changes, [TermsChange::DueDate(_)]);
        let has_late_fee = || {
            let mut late_fees =
                self.charges().iter().filter(|charge| charge.late_for().is_some() && charge.is_levied());
            late_fees.any(|fee| fee.due_on > self.start_of(index))
        };
        let objection = match changes {
            [] => return Err(LoanError::invalid("request", "must change a date, the terms or the rate")),
            [_, _, ..] if is_progressive => Objection::OneChangeAtATime.to("request"),
            _ if needs_due_date && installment.due_on != from => Objection::NoDueDate(from.calendar()).to("from"),
            _ if !is_progressive && self.has_stopped_earning() => Objection::ChargedOff.to("loan"),
            _ if !is_progressive && installment.is_paid() => Objection::InstallmentIsPaid.to("from"),
            _ if !is_progressive && self.expected().is_positive() => Objection::ExpectsTranches.to("loan"),
            [TermsChange::ExtraTerms(_)] if is_progressive => return self.check_change(from, changes[0]),
            _ if has_late_fee() => Objection::HasLateFees.to("from"),
            _ => return changes.iter().try_for_each(|&change| self.check_change(from, change)),
        };
        Err(objection)
    }

    fn check_change(&self, from: BusinessDate, change: TermsChange) -> Result<(), LoanError> {
        let (is_progressive, left) =
            (self.terms().is_progressive(), self.regular().filter(|&index| self.installments()[index].due_on >= from));
        let room = Terms::MAX_REPAYMENTS.saturating_sub(self.regular().count() as u16);
        let within = |field, count, most| match (1..=most).contains(&count) {
            true => Ok(()),
            false => Err(LoanError::invalid(field, format!("must lie between 1 and {most}"))),
        };
        match change {
            TermsChange::Rate(_) if !is_progressive && !self.bears_interest() => {
                Err(Objection::FromRateOfZero.to("annual_rate"))
            }
            TermsChange::Rate(rate) if !is_progressive && rate.is_zero() => {
                Err(LoanError::invalid("annual_rate", "must be more than zero on a cumulative schedule"))
            }
            TermsChange::Rate(rate) => Terms::check_rate(rate),
            TermsChange::DueDate(to) if to < from => Err(Objection::DueDateIsEarlier(from.calendar()).to("due_on")),
            TermsChange::DueDate(_) => Ok(()),
            TermsChange::ExtraTerms(count) => within("extra_terms", count, room),
            TermsChange::InterestPause(_) => Err(LoanError::invalid("request", "cannot pause the interest")),
            _ if is_progressive => Err(Objection::NeedsCumulative.to("request")),
            TermsChange::PrincipalGrace(count) => within("principal_grace", count, room),
            TermsChange::InterestGrace(count) => {
                within("interest_grace", count, (left.count() as u16).saturating_sub(1))
            }
            TermsChange::Installment(_, until) if until < from => {
                Err(LoanError::invalid("installment_until", format!("must not be before {from}")))
            }
            TermsChange::Installment(amount, _) => amount.positive("installment").map(drop),
        }
    }

    /// Both days are free of interest. Returns the number of the amendment.
    pub fn pause_interest(&mut self, first_day: BusinessDate, last_day: BusinessDate) -> Result<u16, LoanError> {
        self.check_interest_pause(None, first_day, last_day)?;
        let number = self.add_amendment(first_day, TermsChange::InterestPause(last_day))?;
        self.follow_interest_pause(first_day, Event::InterestPaused { first_day, last_day }).map(|()| number)
    }

    pub fn change_interest_pause(
        &mut self,
        number: u16,
        first_day: BusinessDate,
        last_day: BusinessDate,
    ) -> Result<(), LoanError> {
        let (index, old_start, _) = self.interest_pause(number)?;
        self.check_interest_pause(Some(number), first_day, last_day)?;
        let pause = &mut self.record.particulars.amendments[index];
        (pause.on, pause.change) = (first_day, TermsChange::InterestPause(last_day));
        self.follow_interest_pause(first_day.min(old_start), Event::InterestPaused { first_day, last_day })
    }

    pub fn delete_interest_pause(&mut self, number: u16) -> Result<(), LoanError> {
        let (index, first_day, last_day) = self.interest_pause(number)?;
        self.check_can_pause()?;
        self.record.particulars.amendments.remove(index);
        self.follow_interest_pause(first_day, Event::InterestPauseDeleted { first_day, last_day })
    }

    /// Each with its number, its first day and its last.
    pub fn interest_pauses(&self) -> impl Iterator<Item = (u16, BusinessDate, BusinessDate)> {
        self.amendments().iter().filter_map(|one| match one.change {
            TermsChange::InterestPause(last_day) => Some((one.number, one.on, last_day)),
            _ => None,
        })
    }

    /// Its place among the amendments, and its days.
    fn interest_pause(&self, number: u16) -> Result<(usize, BusinessDate, BusinessDate), LoanError> {
        let index = self.amendments().iter().position(|one| one.number == number);
        let found = index.zip(self.interest_pauses().find(|pause| pause.0 == number));
        let (index, (_, first_day, last_day)) = found.ok_or_else(|| Objection::NoInterestPause.to("pause"))?;
        Ok((index, first_day, last_day))
    }

    fn check_can_pause(&self) -> Result<(), LoanError> {
        let terms = self.terms();
        let objection = match self.state().status {
            status if status != Active => Objection::NotPausable(status),
            _ if !terms.is_progressive() => Objection::NotProgressive,
            _ if !self.bears_interest() => Objection::BearsNoInterest,
            _ if !terms.method.recalculates || terms.method.interest == InterestType::Flat => {
                Objection::NeedsRecalculation
            }
            _ => return Ok(()),
        };
        Err(objection.to("loan"))
    }

    fn check_interest_pause(
        &self,
        own: Option<u16>,
        first_day: BusinessDate,
        last_day: BusinessDate,
    ) -> Result<(), LoanError> {
        self.check_can_pause()?;
        let start = self.record.particulars.application.map_or(self.terms().disbursed_on, |one| one.submitted_on);
        let overlaps = |&(number, from, to): &(u16, _, _)| Some(number) != own && from <= last_day && first_day <= to;
        let objection = match self.interest_pauses().find(overlaps) {
            _ if first_day < start => Objection::PauseBeforeStart(start.calendar()).to("first_day"),
            _ if last_day > self.maturity() => Objection::PauseAfterMaturity(self.maturity().calendar()).to("last_day"),
            _ if last_day < first_day => Objection::PauseEndsFirst.to("last_day"),
            Some((_, from, to)) => {
                Objection::InterestPausesOverlap { starts_on: from.calendar(), last_day: to.calendar() }.to("first_day")
            }
            None => return Ok(()),
        };
        Err(objection)
    }

    fn follow_interest_pause(&mut self, from: BusinessDate, event: Event) -> Result<(), LoanError> {
        self.follow_plan(from, None)?;
        self.raise(event);
        self.tell_of_balance();
        Ok(())
    }

    fn tell_of_balance(&mut self) {
        self.raise(Event::BalanceChanged { amount: self.currency().major(self.outstanding().total()) });
    }

    fn add_amendment(&mut self, on: BusinessDate, change: TermsChange) -> Result<u16, LoanError> {
        let (number, entered_after) = (self.record.particulars.amendments_made, self.state().transactions);
        if number >= Self::MAX_AMENDMENTS {
            return Err(LoanError::TooMany { what: "changes of terms", limit: Self::MAX_AMENDMENTS.into() });
        }
        self.keep_agreed_schedule();
        self.record.particulars.amendments_made += 1;
        self.record.particulars.amendments.push(Amendment {
            number,
            on,
            change,
            entered_on: self.booking.today,
            entered_after,
        });
        Ok(number)
    }

    /// How many transactions it had when its schedule was last changed.
    pub(crate) fn amended_after(&self) -> Option<i32> {
        self.record.particulars.planned_after
    }
}
