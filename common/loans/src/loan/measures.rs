//! What is granted to many loans at once. Each loan works out what that means for it, and takes it only once.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::Loan;
use crate::{BusinessDate, Installment, LoanError, LoanStatus, TermsChange};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Measure {
    /// In percent a year.
    Rate { from: BusinessDate, rate: Decimal },
    /// No unpaid installment falls due on these days.
    Holiday { from: BusinessDate, until: BusinessDate },
}

impl Measure {
    const LONGEST_HOLIDAY: i32 = 3_660;

    pub fn validate(self) -> Result<(), LoanError> {
        match self {
            Self::Rate { rate, .. } => crate::Terms::check_rate(rate),
            Self::Holiday { from, until } if (0..Self::LONGEST_HOLIDAY).contains(&(until - from)) => Ok(()),
            Self::Holiday { from, .. } => {
                Err(LoanError::invalid("until", format!("must lie in the {} days from {from}", Self::LONGEST_HOLIDAY)))
            }
        }
    }
}

impl Loan {
    /// Tells whether it has changed the loan.
    pub fn take_measure(&mut self, measure: Measure) -> Result<bool, LoanError> {
        let change = match measure {
            _ if self.state().status != LoanStatus::Active || self.has_stopped_earning() => None,
            Measure::Rate { from, rate } => self.first_day_at(rate, from).map(|on| (on, TermsChange::Rate(rate))),
            Measure::Holiday { from, until } => {
                let hit = self.first_unpaid(|_, one| (from..=until).contains(&one.due_on));
                hit.map(|on| (on, TermsChange::DueDate(self.repayment_frequency().first_from(on, until + 1))))
            }
        };
        change.map_or(Ok(false), |(on, change)| self.reschedule(on, &[change]).map(|()| true))
    }

    /// A cumulative loan changes by whole periods, and keeps its rate in the one that has begun before.
    fn first_day_at(&self, rate: Decimal, from: BusinessDate) -> Option<BusinessDate> {
        let on = match self.terms().is_progressive() {
            true => Some(from.max(self.terms().disbursed_on)).filter(|&on| on <= self.maturity()),
            false => self.first_unpaid(|index, _| self.start_of(index) >= from),
        }?;
        let rates = self.amendments().iter().filter_map(|one| match one.change {
            TermsChange::Rate(rate) if one.on <= on => Some((one.on, rate)),
            _ => None,
        });
        let present = rates.max_by_key(|(since, _)| *since).map_or(self.terms().annual_rate_percent, |(_, rate)| rate);
        (present != rate).then_some(on)
    }

    fn first_unpaid(&self, is_wanted: impl Fn(usize, &Installment) -> bool) -> Option<BusinessDate> {
        let mut all = self.regular().map(|index| (index, &self.installments()[index]));
        all.find(|&(index, one)| !one.is_paid() && is_wanted(index, one)).map(|(_, one)| one.due_on)
    }
}
