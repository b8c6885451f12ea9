//! Keeping the accrual activities in step with the installments.

use super::Loan;
use crate::{
    Activity, BusinessDate, Installment, LoanError, LoanStatus, Money, Part, Parts, Transaction, TransactionKind,
};

impl Loan {
    /// By date.
    fn activities(&self) -> &[Activity] {
        &self.record.particulars.activities
    }

    /// Each due date with what its installments charge.
    fn charged_by_date(&self) -> Vec<(BusinessDate, Parts)> {
        let days = self.installments().chunk_by(|one, next| one.due_on == next.due_on);
        let charged = |due: Parts| Parts { principal: Money::ZERO, ..due };
        days.map(|day| (day[0].due_on, charged(day.iter().map(|one| one.due).sum()))).collect()
    }

    /// Gives each due date through `day` its activity.
    pub(crate) fn post_activities_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        // No earlier night has added what overdue principal earns.
        if self.state().closed_through.is_none() && self.overdue_installments(day).next().is_some() {
            self.recalculate(day)?;
        }
        // The stub of a re-age has its turn first, and takes back what was moved to its day from another.
        let shares_its_day =
            |pair: &&[Installment]| pair[0].due_on == pair[1].due_on && pair[0].due.is_zero() && pair[0].due_on <= day;
        for on in Vec::from_iter(self.installments().windows(2).filter(shares_its_day).map(|pair| pair[0].due_on)) {
            if self.activities_on(on).iter().any(|activity| activity.replaces.is_some()) {
                self.put_activity(on, Parts::default())?;
            }
        }
        let mut due = self.charged_by_date().into_iter().take_while(|(due_on, _)| *due_on <= day);
        due.try_for_each(|(due_on, parts)| self.put_activity(due_on, parts))
    }

    /// After a change, which may have replayed the loan, and may have closed or reopened it.
    pub(super) fn review_activities(&mut self, before: LoanStatus, has_replayed: bool) -> Result<(), LoanError> {
        if !self.product.rules.posts_activity || self.rewound.is_some() {
            return Ok(());
        }
        if has_replayed && !self.activities().is_empty() {
            self.replay_activities(before)?;
        }
        match self.state().status {
            LoanStatus::Closed | LoanStatus::Overpaid => self.close_activities(),
            LoanStatus::Active if matches!(before, LoanStatus::Closed | LoanStatus::Overpaid) => {
                self.reopen_activities()
            }
            _ => Ok(()),
        }
    }

    fn replay_activities(&mut self, before: LoanStatus) -> Result<(), LoanError> {
        let follows_payment = self.state().status == LoanStatus::Overpaid || before == LoanStatus::Closed;
        let mut seen = None;
        for activity in self.activities().to_vec() {
            let wanted = match seen.replace(activity.on) == Some(activity.on) {
                true => None,
                false => self.activity_after_replay(activity.on, follows_payment),
            };
            let (on, parts) = wanted.unwrap_or((activity.on, Parts::default()));
            self.replace_activity(activity, on, parts)?;
        }
        let (today, is_active) = (self.booking.today, self.state().status == LoanStatus::Active);
        for (due_on, parts) in self.charged_by_date() {
            if due_on < today && is_active && self.activities_on(due_on).is_empty() {
                self.post_activity(due_on, parts, None)?;
            }
        }
        Ok(())
    }

    /// An activity stands for the installments that are due on its date, and the later ones that were paid on it.
    fn activity_after_replay(&self, on: BusinessDate, follows_payment: bool) -> Option<(BusinessDate, Parts)> {
        let (all, today) = (self.installments(), self.booking.today);
        let is_its = |index: &usize| {
            let one = &all[*index];
            !self.is_down_payment(*index) && (one.due_on == on || (one.due_on > on && one.settled_on == Some(on)))
        };
        let own = Vec::from_iter((0..all.len()).filter(is_its));
        let Some(&first) = own.first() else {
            let is_free =
                |&(due_on, parts): &(BusinessDate, Parts)| !parts.is_zero() && self.activities_on(due_on).is_empty();
            return self.charged_by_date().into_iter().filter(|(due_on, _)| *due_on < today).find(is_free);
        };
        if own.iter().any(|&index| !all[index].is_paid() && all[index].due_on >= today) {
            return None;
        }
        let in_its_period = |paid_on: &BusinessDate| (self.start_of(first)..=all[first].due_on).contains(paid_on);
        let paid_on = all[first].settled_on.filter(|paid_on| follows_payment && in_its_period(paid_on));
        let parts = Parts { principal: Money::ZERO, ..own.iter().map(|&index| all[index].due).sum() };
        let is_unchanged = self.activities_on(on).first().is_some_and(|known| known.parts == parts);
        Some((paid_on.filter(|_| !is_unchanged).unwrap_or(on), parts))
    }

    /// They come to all that the schedule charges. What no earlier due date has is dated at the closing.
    fn close_activities(&mut self) -> Result<(), LoanError> {
        let (closed_on, charged) = (self.repaid_on(), self.charged_by_date());
        while let Some(&late) = self.activities().last().filter(|last| last.on > closed_on) {
            self.replace_activity(late, late.on, Parts::default())?;
        }
        let maturity = self.maturity();
        for &(due_on, parts) in charged.iter().filter(|(due_on, _)| *due_on < closed_on && *due_on <= maturity) {
            self.put_activity(due_on, parts)?;
        }
        let total: Parts = charged.iter().map(|(_, parts)| *parts).sum();
        loop {
            let rest = total - self.activities().iter().map(|activity| activity.parts).sum();
            let is_regular = |one: &&Activity| one.on < closed_on && charged.contains(&(one.on, one.parts));
            let surplus = self.activities().iter().rfind(|one| !is_regular(one)).copied();
            match surplus.filter(|_| Part::ALL.iter().any(|&part| rest[part] < Money::ZERO)) {
                Some(surplus) => self.replace_activity(surplus, surplus.on, Parts::default())?,
                None => return self.post_activity(closed_on, rest, None),
            }
        }
    }

    /// The first installment that has fallen due since the last activity takes that over.
    fn reopen_activities(&mut self) -> Result<(), LoanError> {
        let (last, today) = (self.activities().last().copied(), self.booking.today);
        let has_passed =
            |&(due_on, _): &(BusinessDate, Parts)| due_on < today && last.is_none_or(|one| due_on >= one.on);
        let passed = Vec::from_iter(self.charged_by_date().into_iter().filter(has_passed));
        if let Some(last) = last {
            let (on, parts) = passed.first().copied().unwrap_or((last.on, Parts::default()));
            self.replace_activity(last, on, parts)?;
        }
        passed.into_iter().try_for_each(|(due_on, parts)| self.put_activity(due_on, parts))
    }

    fn activities_on(&self, day: BusinessDate) -> &[Activity] {
        let from = &self.activities()[self.activities().partition_point(|earlier| earlier.on < day)..];
        &from[..from.partition_point(|one| one.on == day)]
    }

    /// Leaves a day with one activity of these amounts, or with none if they are nothing.
    fn put_activity(&mut self, on: BusinessDate, parts: Parts) -> Result<(), LoanError> {
        while let [_, .., further] = *self.activities_on(on) {
            self.replace_activity(further, on, Parts::default())?;
        }
        match self.activities_on(on).first() {
            Some(&known) => self.replace_activity(known, on, parts),
            None => self.post_activity(on, parts, None),
        }
    }

    fn replace_activity(&mut self, old: Activity, on: BusinessDate, parts: Parts) -> Result<(), LoanError> {
        if (old.on, old.parts) == (on, parts) {
            return Ok(());
        }
        self.record.particulars.activities.retain(|activity| activity.transaction != old.transaction);
        self.changes.schedule_changed = true;
        let posted = Transaction::new(old.transaction, TransactionKind::AccrualActivity, old.on, old.parts);
        self.post_opposite(&posted, None)?;
        self.raise(crate::Event::TransactionReversed { transaction_id: old.transaction });
        self.post_activity(on, parts, Some(old))
    }

    fn post_activity(&mut self, on: BusinessDate, parts: Parts, old: Option<Activity>) -> Result<(), LoanError> {
        if parts.is_zero() {
            return Ok(());
        }
        let replaces = old.map(|old| old.replaces.unwrap_or(old.transaction));
        let draft = self.draft(TransactionKind::AccrualActivity, on, parts)?;
        let transaction = self.post(Transaction { replaces, ..draft });
        let place = self.activities().partition_point(|earlier| earlier.on <= on);
        self.record.particulars.activities.insert(place, Activity { transaction, replaces, on, parts });
        self.changes.schedule_changed = true;
        if old.is_none() {
            self.announce(transaction);
        }
        Ok(())
    }
}
