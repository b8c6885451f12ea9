//! What changes of the terms do to a cumulative loan. They lay its schedule out anew, before any payment is replayed.

use rust_decimal::Decimal;

use super::Loan;
use crate::schedule::{Outlook, annuity, constant_rate, down_payment, even_share};
use crate::{
    Amendment, Amortization, BusinessDate, InterestType, LoanError, Mark, MarkRule, Money, Terms, TermsChange, Turn,
};

impl Loan {
    /// The installments are the agreed ones.
    pub(super) fn amend_cumulative(&mut self) -> Result<(), LoanError> {
        if !self.terms().recalculates() {
            let grace = self.terms().clauses.grace;
            let unusual = grace.principal.max(grace.interest_payment + u16::from(grace.interest_payment > 0));
            let ordinary = self.regular().take(usize::from(unusual) + 1).last();
            self.record.ledger.installment =
                ordinary.map_or(Money::ZERO, |index| self.as_level(self.installments()[index].due));
        }
        for Amendment { on, change, .. } in self.amendments().to_vec() {
            // A holiday or a tranche may have moved that date since.
            let first = self.index_holding(on);
            if self.is_regular(first) {
                self.mark_cumulative(first, change)?;
                self.lay_out_from(first, change)?;
            }
        }
        Ok(())
    }

    fn mark_cumulative(&mut self, first: usize, change: TermsChange) -> Result<(), LoanError> {
        let count = |loan: &Self, until| {
            loan.regular().filter(|&at| at >= first && loan.installments()[at].due_on <= until).count()
        };
        let (marked, anew_from) = match change {
            TermsChange::DueDate(to) => {
                self.move_due_dates(first, to);
                (None, None)
            }
            TermsChange::Rate(percent) => {
                let starts_on = self.start_of(first);
                self.record.ledger.timeline.add(starts_on, Turn::Rate(percent));
                (None, Some(0))
            }
            TermsChange::ExtraTerms(more) => {
                self.append_periods(more);
                (None, Some(0))
            }
            TermsChange::PrincipalGrace(more) => {
                self.append_periods(more);
                (Some((MarkRule::NoPrincipal, more.into())), Some(0))
            }
            TermsChange::InterestGrace(count) => (Some((MarkRule::NoInterest, count.into())), None),
            TermsChange::Installment(amount, until) => {
                (Some((MarkRule::Amount(amount), count(self, until))), Some(count(self, until)))
            }
            TermsChange::InterestPause(_) => (None, None),
        };
        self.maturity().within_range("date")?;
        let later =
            Vec::from_iter(self.regular().filter(|&index| index >= first).map(|index| self.installments()[index].id));
        let marks = marked.into_iter().flat_map(|(rule, count)| later.iter().take(count).map(move |id| (id, rule)));
        let anew = anew_from.and_then(|place| later.get(place)).map(|id| (id, MarkRule::Anew));
        self.record.ledger.marks.extend(marks.chain(anew).map(|(&installment, rule)| Mark { installment, rule }));
        Ok(())
    }

    /// A loan that recalculates does so whenever anything happens.
    fn lay_out_from(&mut self, first: usize, change: TermsChange) -> Result<(), LoanError> {
        let disbursed_on = self.terms().disbursed_on;
        match (self.terms().method.interest, change) {
            _ if self.terms().recalculates() => {}
            (InterestType::Flat, TermsChange::DueDate(_)) => {}
            (InterestType::Flat, _) => self.lay_flat_out_from(first, change)?,
            (InterestType::Declining, _) => {
                Vec::from_iter(self.regular().filter(|&index| index >= first))
                    .into_iter()
                    .for_each(|index| self.reopen(index));
                self.follow(
                    self.project_cumulative(first, Outlook::AsScheduled(BusinessDate::FIRST), None)?,
                    disbursed_on,
                );
            }
        }
        Ok(())
    }

    /// What is left of the principal and of the interest is spread evenly, over the installments that take any.
    fn lay_flat_out_from(&mut self, first: usize, change: TermsChange) -> Result<(), LoanError> {
        let (terms, (earlier, later)): (_, (Vec<_>, Vec<_>)) =
            (self.terms(), self.regular().partition(|&index| index < first));
        let lent = self.financed() + self.record.ledger.timeline.lent_before(BusinessDate::LAST);
        let mut principal = lent - earlier.iter().map(|&index| self.installments()[index].due.principal).sum();
        let for_periods =
            |of: Money, count: u16| Money::round(of.exact() * self.rate_of(first) * Decimal::from(count), self.ties());
        let planned: Money = later.iter().map(|&index| self.installments()[index].due.interest).sum();
        let mut interest = match change {
            TermsChange::Rate(_) => for_periods(principal, terms.repayments)?,
            TermsChange::ExtraTerms(more) | TermsChange::PrincipalGrace(more) => planned + for_periods(lent, more)?,
            _ => planned,
        };
        for (place, &index) in later.iter().enumerate() {
            let share = |rest: Money, without| {
                let taking = later[place + 1..].iter().filter(|&&other| !self.is_marked(other, without)).count();
                match later.last() {
                    Some(&last) if last == index => Ok(rest),
                    _ if self.is_marked(index, without) => Ok(Money::ZERO),
                    _ => even_share(rest, taking as u16 + 1, self.ties()),
                }
            };
            let own_interest = share(interest, MarkRule::NoInterest)?;
            let own_principal = match self.marked_amount(index).filter(|_| later.last() != Some(&index)) {
                Some(amount) => (amount - own_interest).clamp(Money::ZERO, principal),
                None => share(principal, MarkRule::NoPrincipal)?,
            };
            (principal, interest) = (principal - own_principal, interest - own_interest);
            let due = &mut self.record.installments[index].due;
            (due.principal, due.interest) = (own_principal, own_interest);
        }
        Ok(())
    }

    pub(super) fn is_marked(&self, index: usize, rule: MarkRule) -> bool {
        self.record.ledger.marks.contains(&Mark { installment: self.installments()[index].id, rule })
    }

    pub(super) fn marked_amount(&self, index: usize) -> Option<Money> {
        let own =
            self.record.ledger.marks.iter().rev().filter(|mark| mark.installment == self.installments()[index].id);
        own.into_iter().find_map(|mark| if let MarkRule::Amount(amount) = mark.rule { Some(amount) } else { None })
    }

    /// After an amendment, Apache Fineract takes the down payment of a single disbursement off a second time. The last
    /// installment makes up for it.
    pub(super) fn level_anew(&self, unscheduled: Money, from: usize) -> Result<Money, LoanError> {
        let again = match self.product.rules.tranches {
            None => down_payment(self.terms(), self.terms().principal)?,
            Some(_) => Money::ZERO,
        };
        self.level_for(if again < unscheduled { unscheduled - again } else { unscheduled }, from)
    }

    /// The ordinary installment that repays `owed` with the installments from `from` on.
    pub(super) fn level_for(&self, owed: Money, from: usize) -> Result<Money, LoanError> {
        let terms = self.terms();
        let planned = if self.amendments().is_empty() { terms.repayments.into() } else { usize::MAX };
        let repaying = self.regular().take(planned).skip(terms.clauses.grace.principal.into());
        let count =
            repaying.filter(|&index| index >= from && !self.is_marked(index, MarkRule::NoPrincipal)).count().max(1);
        match terms.method.amortization {
            Amortization::EqualPrincipal => even_share(owed, count as u16, self.ties()),
            Amortization::EqualInstallments => Ok(annuity(terms, owed, vec![self.rate_of(from); count])?.0),
        }
    }

    /// What a regular period earns at the rate of this installment.
    fn rate_of(&self, index: usize) -> Decimal {
        let starts_on = self.start_of(index.min(self.periods().end));
        let annual_rate_percent = self.record.ledger.timeline.rate_after(self.terms(), starts_on);
        constant_rate(&Terms { annual_rate_percent, ..self.terms().clone() })
    }
}
