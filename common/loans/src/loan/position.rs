//! Bringing a new loan to the balances that another system has for it.

use super::Loan;
use crate::schedule::{Balance, Outlook};
use crate::{
    Amortization, Balances, BusinessDate, Charge, ChargeKind, Grace, InterestBasis, InterestType, Lateness, LoanError,
    Money, Part, Parts, Position, TransactionKind,
};

impl Loan {
    /// At the end of a day.
    pub fn interest_owed(&self, basis: InterestBasis, day: BusinessDate) -> Result<Money, LoanError> {
        Ok(match basis {
            _ if !self.state().status.is_disbursed() || self.outstanding().is_zero() => Money::ZERO,
            InterestBasis::Accrued => self.unpaid_interest_through(day)?,
            InterestBasis::Due => self.overdue_installments(day + 1).map(|one| one.outstanding().interest).sum(),
            InterestBasis::Scheduled => self.outstanding().interest,
        })
    }

    /// The principal and the charges come out exactly. The interest does as far as the schedule has room for it.
    pub fn take_balances(&mut self, on: BusinessDate, balances: Balances) -> Result<(), LoanError> {
        let lent = self.terms().principal;
        if !(Money::ZERO..=lent).contains(&balances.principal) {
            let rule = format!("must lie between 0 and the principal, {}", self.currency().major(lent));
            return Err(LoanError::invalid("principal_outstanding", rule));
        }
        self.relive(on);
        let mut position = self.find_position(on, balances)?;
        if let Some(overdue) = balances.overdue.filter(|overdue| overdue.is_positive()) {
            position = self.fit_to_arrears(position, on, overdue - balances.fees - balances.penalties)?;
        }
        // Most loans are on their plan, and need not store it twice.
        if !self.terms().recalculates() && (!position.prepaid.is_zero() || position.interest < Money::ZERO) {
            self.keep_agreed_schedule();
        }
        if position != Position::default() {
            self.record.particulars.position = Some(Box::new(position));
            self.enter(TransactionKind::PaidBeforeImport, on, Money::ZERO)?;
        }
        if self.outstanding().principal != balances.principal {
            return Err(LoanError::invalid("principal_outstanding", "does not fit the loan's down payment"));
        }
        // They are as overdue as the loan is, or else due with its next installment.
        let due_on = self.overdue_installments(on + 1).next().map_or(on + 1, |oldest| oldest.due_on);
        for (kind, amount) in [(ChargeKind::Fee, balances.fees), (ChargeKind::Penalty, balances.penalties)] {
            if !amount.is_zero() {
                self.add_charges(vec![Charge::new(kind, due_on, amount)], true)?;
            }
        }
        Ok(())
    }

    fn find_position(&self, on: BusinessDate, balances: Balances) -> Result<Position, LoanError> {
        let paid = self.installments_paid(on, balances)?;
        let beyond_plan = self.principal_from(paid) - balances.principal;
        let whole = Position { paid: paid as u16, prepaid: beyond_plan, ..Position::default() };
        let interest_paid = |position: Position| -> Result<Option<Money>, LoanError> {
            let Some((owed, basis)) = balances.interest else { return Ok(None) };
            Ok(Some(self.tried_at(position, on)?.interest_owed(basis, on)? - owed))
        };
        let Some(next) = self.installments().get(paid) else {
            return Ok(Position { prepaid: self.terms().principal, ..whole });
        };
        // A payment takes the interest first, so principal is a part payment only if that is paid.
        let may_be_part = next.due_on <= on && beyond_plan.is_positive() && beyond_plan < next.due.principal;
        let part = Position { prepaid: Money::ZERO, principal: beyond_plan, ..whole };
        match (may_be_part, if may_be_part { interest_paid(part)? } else { None }) {
            (true, Some(interest)) if interest + interest >= next.due.interest => {
                // Where interest follows the payments, the schedule's is only near the other system's.
                let least = self.tried_at(part, on)?.installments()[paid].due.interest;
                Ok(Position { interest: if self.terms().recalculates() { least } else { interest }, ..part })
            }
            (true, None) if beyond_plan > rounding_after(paid) => Ok(Position { interest: next.due.interest, ..part }),
            _ => match interest_paid(whole)?.unwrap_or_default() {
                // Only an installment that is due can owe more than its plan.
                less if !less.is_positive() && next.due_on > on => Ok(whole),
                interest => Ok(Position { interest, ..whole }),
            },
        }
    }

    fn tried_at(&self, position: Position, on: BusinessDate) -> Result<Self, LoanError> {
        let mut trial = self.clone();
        trial.record.ledger.latest_on = Some(on);
        trial.take_position(position, on).map(|_| trial)
    }

    /// The principal alone does not tell a part payment from interest that earlier late payments have cost. What is
    /// overdue does. Each try changes the interest a little, so it takes a few.
    fn fit_to_arrears(&self, mut position: Position, on: BusinessDate, overdue: Money) -> Result<Position, LoanError> {
        let (mut best, mut least) = (position, Money::LIMIT);
        let principal = self.tried_at(position, on)?.outstanding().principal;
        for _ in 0..5 {
            let trial = self.tried_at(position, on)?;
            let Some(oldest) = trial.installments().get(usize::from(position.paid)).filter(|one| one.due_on <= on)
            else {
                break;
            };
            let gap = trial.overdue_installments(on + 1).map(|one| one.outstanding().total()).sum::<Money>() - overdue;
            if gap.max(-gap) < least && trial.outstanding().principal == principal {
                (best, least) = (position, gap.max(-gap));
            }
            let paid = (oldest.paid.total() + gap).min(oldest.due.total() - Money::from_minor(1)).or_zero();
            let (interest, beyond_plan) = (paid.min(oldest.due.interest), position.prepaid + position.principal);
            (position.interest, position.principal, position.prepaid) =
                (interest, paid - interest, beyond_plan - paid + interest);
            if least.is_zero() {
                break;
            }
        }
        Ok(best)
    }

    fn installments_paid(&self, on: BusinessDate, balances: Balances) -> Result<usize, LoanError> {
        let (all, owed) = (self.installments(), balances.principal);
        let due = all.partition_point(|one| one.due_on <= on);
        let leaves_enough = |count: &usize| self.principal_from(*count) + rounding_after(*count) >= owed;
        let covered = (0..=all.len()).take_while(leaves_enough).last().unwrap_or(0);
        let is_on_plan = self.principal_from(covered) <= owed + rounding_after(covered);
        let paid = match balances.lateness {
            Lateness::Since(since) if since > on + 1 => {
                return Err(LoanError::invalid("overdue_since", format!("lies after the cut-over on {on}")));
            }
            Lateness::Since(since) => {
                let nearest = (0..due.max(1)).min_by_key(|&index| (all[index].due_on - since).abs());
                nearest.unwrap_or_default()
            }
            _ if owed.is_zero() => return Ok(all.len()),
            Lateness::Late => covered.min(due.saturating_sub(1)),
            // Whole installments that are paid ahead are no prepayment, unless they have saved interest.
            _ if covered > due && is_on_plan && !self.terms().recalculates() => covered,
            Lateness::Current => due,
            Lateness::Unknown => covered.min(due),
        };
        let least = if owed < self.terms().principal { self.periods().start } else { 0 };
        Ok(paid.max(least).min(all.len() - 1))
    }

    fn principal_from(&self, index: usize) -> Money {
        self.installments()[index..].iter().map(|one| one.due.principal).sum()
    }

    /// Returns what the installments have received by it.
    pub(super) fn take_position(&mut self, position: Position, on: BusinessDate) -> Result<Parts, LoanError> {
        self.recalculate_from(0, self.terms().disbursed_on)?;
        let (next, before) = (usize::from(position.paid).min(self.periods().end), self.paid_in_all());
        let mut ahead = Money::ZERO;
        if !position.prepaid.is_zero() {
            ahead = self.move_principal(position.prepaid, next, on)?;
        }
        for one in &mut self.record.installments[..next] {
            (one.paid.principal, one.paid.interest) = (one.due.principal, one.due.interest);
            one.review(one.due_on.min(on));
        }
        if let Some(one) = self.record.installments.get_mut(next) {
            one.paid.principal += (position.principal + ahead).min(one.outstanding().principal);
            one.due.interest += (-position.interest).or_zero();
        }
        self.recalculate_from(0, on)?;
        let mut rest = position.interest.or_zero();
        for one in &mut self.record.installments[next..] {
            let share = rest.min(one.outstanding().interest);
            (one.paid.interest, rest) = (one.paid.interest + share, rest - share);
        }
        Ok(self.paid_in_all() - before)
    }

    fn paid_in_all(&self) -> Parts {
        self.installments().iter().map(|one| one.paid).sum()
    }

    /// Moves principal to the last installment that is paid and due, or away from the paid ones. Returns what the
    /// installment at `next` has taken for lack of such a one.
    fn move_principal(&mut self, prepaid: Money, next: usize, on: BusinessDate) -> Result<Money, LoanError> {
        // A loan that is repaid early has no installments to pay after that.
        let is_repaid = next == self.periods().end;
        let due = self.installments().partition_point(|one| one.due_on <= on);
        let last = if is_repaid { due.min(next) } else { next }.saturating_sub(1).max(self.periods().start);
        let mut rest = prepaid.min(self.principal_from(last + 1));
        for one in self.record.installments[..=last].iter_mut().rev() {
            let change = rest.max(-one.due.principal);
            (one.due.principal, rest) = (one.due.principal + change, rest - change);
        }
        self.plan_from(last + 1)?;
        Ok(if last == next { prepaid } else { Money::ZERO })
    }

    /// The installments keep their amounts, so the loan ends sooner, or its last one is larger.
    fn plan_from(&mut self, first: usize) -> Result<(), LoanError> {
        let (terms, timeline, end) = (self.terms().clone(), self.record.ledger.timeline.clone(), self.periods().end);
        let repaid: Money = self.installments()[..first].iter().map(|one| one.due.principal).sum();
        let mut balance = Balance::new(&terms, &timeline, terms.principal - repaid);
        let follows_balance =
            terms.method.interest == InterestType::Declining && terms.clauses.grace == Grace::default();
        for index in first..end {
            let (starts_on, planned) = (self.start_of(index), &self.installments()[index]);
            let interest = match planned.due.interest {
                _ if balance.scheduled.is_zero() => Money::ZERO,
                _ if follows_balance => balance.earn(starts_on, planned.due_on, Outlook::AsScheduled(starts_on))?,
                planned => planned,
            };
            let principal = match terms.method.amortization {
                _ if index + 1 == end => balance.scheduled,
                Amortization::EqualInstallments => planned.due.principal + planned.due.interest - interest,
                Amortization::EqualPrincipal => planned.due.principal,
            };
            let due = &mut self.record.installments[index].due;
            (due[Part::Principal], due[Part::Interest]) = (principal.clamp(Money::ZERO, balance.scheduled), interest);
            balance.scheduled -= due.principal;
        }
        Ok(())
    }
}

/// By how much two systems' balances may differ after so many installments, only because they round differently.
fn rounding_after(installments: usize) -> Money {
    Money::from_minor(installments as i64)
}
