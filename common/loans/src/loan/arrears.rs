use super::Loan;
use crate::{
    Arrears, BusinessDate, DelinquencyRange, Event, Installment, LoanError, LoanStatus, Money, Objection, Parts, Pause,
    RangeChange, RangeId,
};

impl Loan {
    pub(crate) const MAX_PAUSES: usize = 1_000;

    /// The unpaid installments that fell due before `today`, oldest first.
    pub fn overdue_installments(&self, today: BusinessDate) -> impl Iterator<Item = &Installment> {
        let owed = if self.state().status.is_disbursed() { self.installments() } else { &[] };
        owed.iter().take_while(move |i| i.due_on < today).filter(|installment| !installment.is_paid())
    }

    /// What is unpaid of them.
    pub fn overdue(&self, today: BusinessDate) -> Parts {
        self.overdue_installments(today).map(Installment::outstanding).sum()
    }

    pub fn past_due_days(&self, today: BusinessDate) -> i32 {
        self.past_due_since(today).map_or(0, |since| today - since)
    }

    /// Less the days of grace and of pauses.
    pub fn delinquent_days(&self, today: BusinessDate) -> i32 {
        let unpaused = self.past_due_since(today).map_or(0, |since| self.unpaused_days(since, today));
        (unpaused - i32::from(self.terms().method.grace_days)).max(0)
    }

    /// The oldest unpaid due date. A chargeback is past due from its own date, as far as its installment is unpaid.
    pub fn past_due_since(&self, today: BusinessDate) -> Option<BusinessDate> {
        match self.overdue_installments(today).next() {
            Some(oldest) => Some(self.uncovered_chargebacks(oldest, today).next().map_or(oldest.due_on, |(on, _)| on)),
            None => self.uncovered_in_advance(today).map(|(on, _)| on),
        }
    }

    /// What is overdue, and what is unpaid of the chargebacks that the next installment holds.
    pub fn delinquent_amount(&self, today: BusinessDate) -> Money {
        let overdue: Money = self.overdue_installments(today).map(|one| one.outstanding().total()).sum();
        overdue + self.uncovered_in_advance(today).map_or(Money::ZERO, |(_, shortfall)| shortfall)
    }

    fn uncovered_in_advance(&self, today: BusinessDate) -> Option<(BusinessDate, Money)> {
        self.record.ledger.credits.first()?;
        let next = self.installments().iter().find(|one| one.due_on >= today && !one.is_paid())?;
        self.uncovered_chargebacks(next, today).last()
    }

    /// The dates before `today` of those that the payments on an installment do not cover, each with the shortfall.
    fn uncovered_chargebacks(
        &self,
        of: &Installment,
        today: BusinessDate,
    ) -> impl Iterator<Item = (BusinessDate, Money)> {
        let (id, mut shortfall) = (of.id, -of.paid.total());
        let held = self.record.ledger.credits.iter().filter(move |credit| credit.installment == id);
        held.filter_map(move |credit| {
            let (on, _) = credit.chargeback.filter(|&(on, _)| on < today)?;
            shortfall += credit.parts.total();
            shortfall.is_positive().then_some((on, shortfall))
        })
    }

    fn unpaused_days(&self, from: BusinessDate, to: BusinessDate) -> i32 {
        let paused = self
            .record
            .particulars
            .pauses
            .iter()
            .map(|pause| (pause.last_day().min(to) - pause.starts_on.max(from)).max(0));
        to - from - paused.sum::<i32>()
    }

    pub(crate) fn is_paused(&self, today: BusinessDate) -> bool {
        self.record.particulars.pauses.iter().any(|pause| pause.holds(today))
    }

    pub fn pause_delinquency(&mut self, starts_on: BusinessDate, ends_on: BusinessDate) -> Result<usize, LoanError> {
        self.require(&[LoanStatus::Active])?;
        let pauses = &self.record.particulars.pauses;
        self.check_not_before_disbursement("starts_on", starts_on)?;
        if ends_on <= starts_on {
            return Err(LoanError::invalid("ends_on", "must be after the start"));
        } else if let Some(other) =
            pauses.iter().find(|other| other.starts_on < ends_on && starts_on < other.last_day())
        {
            let (starts_on, last_day) = (other.starts_on.calendar(), other.last_day().calendar());
            return Err(Objection::PausesOverlap { starts_on, last_day }.to("starts_on"));
        } else if pauses.len() >= Self::MAX_PAUSES {
            return Err(LoanError::TooMany { what: "pauses", limit: Self::MAX_PAUSES });
        }
        self.record.particulars.pauses.push(Pause { starts_on, ends_on, resumed_on: None });
        self.changes.schedule_changed = true;
        if starts_on < self.booking.today {
            self.classify(self.booking.today);
        }
        Ok(self.record.particulars.pauses.len() - 1)
    }

    /// Ends the pause that holds the business date, and returns its index.
    pub fn resume_delinquency(&mut self, on: BusinessDate) -> Result<usize, LoanError> {
        self.require(&[LoanStatus::Active])?;
        if on != self.booking.today {
            return Err(Objection::NotToday(self.booking.today.calendar()).to("starts_on"));
        }
        let pauses = &mut self.record.particulars.pauses;
        let index = pauses.iter().rposition(|pause| pause.holds(on) && pause.resumed_on.is_none());
        let index = index.ok_or_else(|| Objection::NotPaused.to("loan"))?;
        (pauses[index].resumed_on, self.changes.schedule_changed) = (Some(on), true);
        Ok(index)
    }

    pub(crate) fn classify(&mut self, today: BusinessDate) {
        let delinquent_days = self.delinquent_days(today);
        let range = self.range_for(delinquent_days);
        let id = range.map(|range| range.id);
        if id != self.record.state.range {
            let range = range.map(|range| range.name.clone());
            self.record.state.range = id;
            // A later payment has told of its range already.
            if self.rewound.is_none() {
                self.changes.range_changes.push(RangeChange { changed_on: today, range: id });
                self.raise(Event::DelinquencyRangeChanged { range, delinquent_days });
            }
        }
        if self
            .record
            .particulars
            .overrides
            .classifies_installments
            .unwrap_or(self.product.rules.classifies_installments)
        {
            self.classify_installments(today);
        }
    }

    /// An installment has no days of grace, but none counts while the loan is within its own.
    fn classify_installments(&mut self, today: BusinessDate) {
        let mut ranges = Vec::<(RangeId, Money)>::new();
        for installment in self.overdue_installments(today).filter(|_| self.state().range.is_some()) {
            let Some(range) = self.range_for(self.unpaused_days(installment.due_on, today)) else { continue };
            match ranges.last_mut().filter(|(last, _)| *last == range.id) {
                Some((_, overdue)) => *overdue += installment.outstanding().total(),
                None => ranges.push((range.id, installment.outstanding().total())),
            }
        }
        self.changes.schedule_changed |= ranges != self.record.particulars.installment_ranges;
        self.record.particulars.installment_ranges = ranges;
    }

    fn range_for(&self, days: i32) -> Option<&DelinquencyRange> {
        self.product.ranges.iter().find(|range| days > 0 && range.holds(days))
    }

    pub(crate) fn age_arrears(&mut self, today: BusinessDate) {
        self.record.state.arrears = self.arrears_before(today);
    }

    fn arrears_before(&self, day: BusinessDate) -> Arrears {
        let mut arrears = Arrears::default();
        for installment in self.overdue_installments(day) {
            arrears.overdue += installment.outstanding();
            arrears.since.get_or_insert(installment.due_on);
        }
        arrears
    }

    /// The arrears as they were last aged, without the installments that are still within the days of grace.
    pub fn arrears_beyond_grace(&self, today: BusinessDate) -> Arrears {
        let (aged, beyond) =
            (self.state().arrears, self.arrears_before(today - i32::from(self.terms().method.grace_days)));
        if beyond.overdue.total() < aged.overdue.total() { beyond } else { aged }
    }

    /// A payment shows in range and arrears at once, without waiting for the night.
    pub(super) fn review_arrears(&mut self) {
        self.classify(self.booking.today);
        self.age_arrears(self.booking.today);
    }
}
