//! Entering a re-age or a re-amortization, and what the two have in common.

use rust_decimal::Decimal;

use super::Loan;
use crate::LoanStatus::Active;
use crate::{
    BusinessDate, ChargePortion, Event, FixedInterest, LoanError, Money, Objection, Part, Parts, Place, ReAge,
    ReAgeInterest, Restructuring, Terms, Ties, Transaction, TransactionId, TransactionKind,
};

impl Loan {
    const MAX_RESTRUCTURINGS: usize = 100;

    /// It is dated today, or on its first due date if that is earlier. `expected` is what the caller takes it to move.
    pub fn re_age(&mut self, terms: ReAge, expected: Option<Money>) -> Result<TransactionId, LoanError> {
        let (kind, on) = (TransactionKind::ReAge, self.booking.today.min(terms.first_due_on));
        self.check_can_restructure(kind, terms.interest == ReAgeInterest::RunsOn)?;
        if !(1..=Terms::MAX_REPAYMENTS).contains(&terms.installments) {
            return Err(LoanError::invalid("repayments", format!("must lie between 1 and {}", Terms::MAX_REPAYMENTS)));
        } else if terms.frequency.is_empty() {
            return Err(LoanError::invalid("frequency", "must be more than zero"));
        } else if terms.first_due_on < self.terms().disbursed_on {
            let rule = format!("must not be before the disbursement on {}", self.terms().disbursed_on);
            return Err(LoanError::invalid("first_due_on", rule));
        }
        terms.frequency.nth_after(terms.first_due_on, terms.installments - 1).within_range("repayments")?;
        let today = self.booking.today;
        if self.history()?.iter().any(|earlier| (earlier.kind, earlier.dated_on) == (kind, today)) {
            return Err(Objection::RestructuredToday(kind).to("loan"));
        } else if on == today && self.outstanding().principal.is_zero() {
            return Err(Objection::NothingToReAge.to("loan"));
        }
        let id = self.restructure(kind, on, Restructuring::ReAge(terms))?;
        match (self.standing(id)?.amount(), expected) {
            (moved, _) if moved.is_zero() => Err(Objection::NothingToReAge.to("loan")),
            (moved, Some(expected)) if moved != expected => {
                Err(Objection::ReAgesAnotherAmount(self.currency().major(moved)).to("amount"))
            }
            _ => Ok(id),
        }
    }

    pub fn re_amortize(&mut self, splits_interest: bool) -> Result<TransactionId, LoanError> {
        let (kind, today) = (TransactionKind::ReAmortize, self.booking.today);
        self.check_can_restructure(kind, true)?;
        let terms = Restructuring::ReAmortize { splits_interest };
        let is_other = |one: &Transaction| one.kind == kind && self.restructuring_of(one) != Some(terms);
        let has_other = self.history()?.iter().any(is_other);
        let is_overdue = self.overdue_installments(today).any(|one| one.outstanding().principal.is_positive());
        let objection = match is_overdue {
            _ if today >= self.maturity() => Objection::ReAmortizesAfterMaturity(self.maturity().calendar()),
            _ if self.record.particulars.re_amortized_on == Some(today) => Objection::RestructuredToday(kind),
            false => Objection::NothingOverdue,
            true if has_other => Objection::ReAmortizedOtherwise,
            true => {
                self.record.particulars.re_amortized_on = Some(today);
                return self.restructure(kind, today, terms);
            }
        };
        Err(objection.to("loan"))
    }

    fn check_can_restructure(&self, kind: TransactionKind, keeps_earning: bool) -> Result<(), LoanError> {
        let (ledger, terms) = (&self.record.ledger, self.terms());
        let (code, rule) = match self.state().status {
            _ if !terms.is_progressive() => {
                ("supported.only.for.progressive.loan.schedule.type", "needs a progressive schedule")
            }
            status if status != Active => ("supported.only.for.active.loans", "must be active"),
            _ if ledger.charged_off_on.is_some() => ("not.allowed.on.charged.off", "is charged off"),
            _ if ledger.terminated_on.is_some() => ("not.allowed.on.contract.terminated", "is terminated"),
            _ if keeps_earning && self.bears_interest() && !terms.recalculates() => {
                ("needs.interest.recalculation", "must recalculate its interest for this handling of it")
            }
            _ if self.record.particulars.restructurings.len() >= Self::MAX_RESTRUCTURINGS => {
                return Err(LoanError::TooMany {
                    what: "re-ages and re-amortizations",
                    limit: Self::MAX_RESTRUCTURINGS,
                });
            }
            _ => return Ok(()),
        };
        Err(Objection::NoRestructuring { kind, code, rule }.to("loan"))
    }

    fn restructure(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        terms: Restructuring,
    ) -> Result<TransactionId, LoanError> {
        self.keep_agreed_schedule();
        let id = self.next_id()?;
        self.record.particulars.restructurings.push((id, terms));
        self.service(kind, on, Money::ZERO)?;
        self.record.particulars.planned_after = Some(self.state().transactions);
        let matures_on = self.maturity();
        self.raise(if kind == TransactionKind::ReAge {
            Event::ReAged { matures_on }
        } else {
            Event::ReAmortized { matures_on }
        });
        Ok(id)
    }

    /// For one that someone is undoing.
    pub(super) fn withdraw_restructuring(&mut self, undone: &Transaction) {
        let (transaction_id, particulars) = (undone.id, &mut self.record.particulars);
        particulars.restructurings.retain(|(id, _)| *id != undone.original_id());
        particulars.planned_after = Some(self.record.state.transactions);
        let events = match undone.kind {
            TransactionKind::ReAge => [Event::ReAgeUndone { transaction_id }, Event::ReAgeReversed { transaction_id }],
            _ => [Event::ReAmortizationUndone { transaction_id }, Event::ReAmortizationReversed { transaction_id }],
        };
        events.into_iter().for_each(|event| self.raise(event));
    }

    pub fn restructuring_of(&self, transaction: &Transaction) -> Option<Restructuring> {
        let all = &self.record.particulars.restructurings;
        all.iter().find(|(id, _)| *id == transaction.original_id()).map(|(_, terms)| *terms)
    }

    /// Whether it is a re-age after which the interest runs on. One of today leaves the past as it was told.
    pub(super) fn keeps_earning_after(&self, id: TransactionId) -> bool {
        let mut all = self.record.particulars.restructurings.iter();
        all.any(|&(known, terms)| {
            known == id && matches!(terms, Restructuring::ReAge(ReAge { interest: ReAgeInterest::RunsOn, .. }))
        })
    }

    /// What it does in a replay. Returns what it moves.
    pub(super) fn apply_restructuring(
        &mut self,
        transaction: &Transaction,
        earlier: &[Transaction],
    ) -> Result<Parts, LoanError> {
        let moved = match self.restructuring_of(transaction).filter(|_| !self.has_stopped_earning()) {
            Some(Restructuring::ReAge(terms)) => self.apply_re_age(transaction, terms, earlier)?,
            Some(Restructuring::ReAmortize { splits_interest }) => {
                self.apply_re_amortization(transaction, splits_interest)?
            }
            None => Parts::default(),
        };
        self.recalculate(transaction.dated_on)?;
        Ok(moved)
    }

    /// An installment's principal and interest become what is paid of them.
    pub(super) fn shrink(&mut self, index: usize, on: BusinessDate) {
        let installment = &mut self.record.installments[index];
        let paid = installment.settled();
        (installment.due.principal, installment.due.interest) = (paid.principal, paid.interest);
        installment.review(on);
    }

    pub(super) fn fixed_interest(&self, index: usize) -> FixedInterest {
        let (installment, all) = (self.installments()[index].id, &self.record.ledger.fixed_interest);
        let found = all.binary_search_by_key(&installment, |fixed| fixed.installment).map(|place| all[place]);
        found.unwrap_or(FixedInterest { installment, amount: Money::ZERO, starts_afresh: false })
    }

    /// Adds to what the installments have of it. The first takes no interest over from those before it.
    pub(super) fn fix_interest(&mut self, shares: impl IntoIterator<Item = (usize, Money)>) {
        for (place, (index, more)) in shares.into_iter().enumerate() {
            let old = self.fixed_interest(index);
            let all = &mut self.record.ledger.fixed_interest;
            all.retain(|fixed| fixed.installment != old.installment);
            let new =
                FixedInterest { amount: old.amount + more, starts_afresh: old.starts_afresh || place == 0, ..old };
            all.insert(all.partition_point(|earlier| earlier.installment < new.installment), new);
        }
    }

    /// Takes what is unpaid of some charges out of the installments that `holds` picks, and spreads it evenly over
    /// `targets`. Returns how much that is.
    pub(super) fn spread_charges(
        &mut self,
        (part, place): (Part, Place),
        holds: impl Fn(usize) -> bool,
        targets: &[usize],
    ) -> Result<Money, LoanError> {
        let is_meant =
            Vec::from_iter(self.charges().iter().map(|charge| charge.part() == part && charge.known_from < place));
        let levied = self.levied_before(place);
        let mut portions = self.portions_of(&levied);
        portions.retain(|one| holds(one.index) && one.amount > one.paid);
        let holding = Vec::from_iter((0..self.installments().len()).filter(|&index| holds(index)));
        // With what has been charged back, which belongs to no charge.
        let mut total = Money::ZERO;
        for index in holding {
            let staying = portions.iter().filter(|one| one.index == index && !is_meant[one.charge]);
            let leaving = self.installments()[index].outstanding()[part]
                - staying
                    .filter(|one| self.charges()[one.charge].part() == part)
                    .map(|one| one.amount - one.paid)
                    .sum();
            self.record.installments[index].due[part] -= leaving;
            total += leaving;
        }
        portions.retain(|one| is_meant[one.charge]);
        let mut room = even_split(total, targets.len(), self.ties())?;
        for (&index, &share) in targets.iter().zip(&room) {
            self.record.installments[index].due[part] += share;
        }
        for portion in portions {
            let (charge, mut unpaid) = (portion.charge, portion.amount - portion.paid);

            let old = self.installments()[portion.index].id;
            let is_it = |one: &&mut ChargePortion| (one.charge, one.installment) == (charge, old) && portion.is_pinned;
            self.record.ledger.portions.iter_mut().find(is_it).into_iter().for_each(|pinned| pinned.amount -= unpaid);
            // Each charge is split evenly as far as the totals, which are split on their own, leave room for that.
            let mut shares = even_split(unpaid, targets.len(), self.ties())?;
            for (share, room) in shares.iter_mut().zip(&mut room) {
                *share = (*share).min(*room);
                (*room, unpaid) = (*room - *share, unpaid - *share);
            }
            for (share, room) in shares.iter_mut().zip(&mut room).rev() {
                let more = unpaid.min(*room);
                (*share, *room, unpaid) = (*share + more, *room - more, unpaid - more);
            }
            targets.iter().zip(shares).for_each(|(&index, amount)| self.pin(charge, index, amount));
        }
        self.record.ledger.portions.retain(|portion| portion.amount.is_positive());
        Ok(total)
    }

    pub(super) fn pin(&mut self, charge: usize, index: usize, amount: Money) {
        let (installment, portions) = (self.installments()[index].id, &mut self.record.ledger.portions);
        match portions.iter_mut().rfind(|one| (one.charge, one.installment) == (charge, installment)) {
            Some(known) => known.amount += amount,
            None => portions.extend(amount.is_positive().then_some(ChargePortion { charge, installment, amount })),
        }
    }
}

/// An n-th, rounded to the minor unit and then to `unit`.
pub(super) fn nth_of(total: Money, count: usize, unit: Money, ties: Ties) -> Result<Money, LoanError> {
    let share = total.times(Decimal::ONE, count.max(1) as i64, ties)?;
    unit.repeated(share.times(Decimal::ONE, unit.minor(), ties)?.exact())
}

/// An n-th for each, until the total is used up. The last takes the rest.
pub(super) fn even_split(total: Money, count: usize, ties: Ties) -> Result<Vec<Money>, LoanError> {
    Ok(split_by(total, count, nth_of(total, count, Money::from_minor(1), ties)?))
}

pub(super) fn split_by(mut rest: Money, count: usize, share: Money) -> Vec<Money> {
    let next = |number| {
        let own = if number == count { rest } else { share.clamp(Money::ZERO, rest.or_zero()) };
        rest -= own;
        own
    };
    (1..=count).map(next).collect()
}
