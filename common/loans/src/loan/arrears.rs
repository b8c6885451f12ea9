use super::Loan;
use crate::{Arrears, BusinessDate, Event, Installment, RangeChange};

impl Loan {
    /// The unpaid installments that fell due before `today`, oldest first.
    pub fn overdue_installments(&self, today: BusinessDate) -> impl Iterator<Item = &Installment> {
        self.installments().iter().take_while(move |i| i.due_on < today).filter(|installment| !installment.is_paid())
    }

    pub fn past_due_days(&self, today: BusinessDate) -> i32 {
        self.overdue_installments(today).next().map_or(0, |oldest| today - oldest.due_on)
    }

    pub fn delinquent_days(&self, today: BusinessDate) -> i32 {
        (self.past_due_days(today) - i32::from(self.terms().method.grace_days)).max(0)
    }

    pub(crate) fn classify(&mut self, today: BusinessDate) {
        let delinquent_days = self.delinquent_days(today);
        let range = self.product.ranges.iter().find(|range| delinquent_days > 0 && range.holds(delinquent_days));
        let id = range.map(|range| range.id);
        if id != self.record.state.range {
            let range = range.map(|range| range.name.clone());
            self.record.state.range = id;
            self.changes.range_changes.push(RangeChange { changed_on: today, range: id });
            self.raise(Event::DelinquencyRangeChanged { range, delinquent_days });
        }
    }

    pub(crate) fn age_arrears(&mut self, today: BusinessDate) {
        let mut arrears = Arrears::default();
        for installment in self.overdue_installments(today) {
            arrears.overdue += installment.outstanding();
            arrears.since.get_or_insert(installment.due_on);
        }
        self.record.state.arrears = arrears;
    }

    /// A payment shows in range and arrears at once, without waiting for the night.
    pub(super) fn review_arrears(&mut self, today: BusinessDate) {
        self.classify(today);
        self.age_arrears(today);
    }
}
