//! Giving interest up. What is earned by then is written off, and the rest never becomes income.

use super::Loan;
use super::rests::Receipt;
use crate::{BusinessDate, LoanError, Money, Objection, Transaction, TransactionId, TransactionKind, WaivedInterest};

impl Loan {
    const MAX_INTEREST_WAIVERS: usize = 1_000;

    /// Forgives unpaid interest, oldest installment first, due or not.
    pub fn waive_interest(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.require_performing()?;
        if self.record.particulars.interest_waivers.len() >= Self::MAX_INTEREST_WAIVERS {
            return Err(LoanError::TooMany { what: "waivers of interest", limit: Self::MAX_INTEREST_WAIVERS });
        }
        let asked = (self.next_id()?, amount.positive("amount")?);
        self.record.particulars.interest_waivers.push(asked);
        let id = self.service(TransactionKind::WaiveInterest, on, amount)?;
        match self.standing(id)?.amount() {
            waived if waived < amount => {
                Err(Objection::MoreThanUnpaidInterest(self.currency().major(waived)).to("amount"))
            }
            _ => Ok(id),
        }
    }

    /// Returns what it forgives of earned interest, and what of unearned. A replay may leave it less to forgive.
    pub(super) fn apply_waiver(&mut self, waiver: &Transaction) -> Result<(Money, Money), LoanError> {
        let (on, mut asked) = (waiver.dated_on, self.record.particulars.interest_waivers.iter());
        let mut left = asked.find(|(id, _)| *id == waiver.original_id()).map_or(waiver.amount(), |(_, amount)| *amount);
        let (all, earned) = (Vec::from_iter(0..self.installments().len()), self.gross_interest_earned(on)?);
        let (mut recognized, mut unearned) = (Money::ZERO, Money::ZERO);
        for (index, payable) in self.payable(&all, Receipt::on(on))?.into_iter().enumerate() {
            let amount = payable.interest.min(left).min(self.installments()[index].outstanding().interest);
            if amount.is_positive() {
                let rest = amount - (earned - self.interest_settled_through(index)).clamp(Money::ZERO, amount);
                self.forgive_interest(index, amount, rest, on);
                (left, recognized, unearned) = (left - amount, recognized + amount - rest, unearned + rest);
            }
        }
        self.recalculate(on)?;
        Ok((recognized, unearned))
    }

    pub(super) fn forgive_interest(&mut self, index: usize, amount: Money, unearned: Money, on: BusinessDate) {
        let earned_before = self.interest_settled_through(index) + amount - unearned;
        let installment = &mut self.record.installments[index];
        installment.forgiven.interest += amount;
        installment.review(on);
        self.record.ledger.waived_interest.push(WaivedInterest {
            installment: installment.id,
            amount,
            unearned,
            earned_before,
        });
    }

    /// What the loan has to earn until it comes to the unpaid interest of an installment.
    pub(super) fn interest_settled_through(&self, index: usize) -> Money {
        let earlier = (0..index).map(|earlier| self.own_interest(earlier)).sum::<Money>();
        earlier + self.installments()[index].settled().interest - self.credited(index).interest
    }

    /// What is income of the first `earned` of its interest.
    pub(super) fn less_unearned(&self, earned: Money) -> Money {
        let waived = self.record.ledger.waived_interest.iter();
        earned - waived.map(|one| (earned - one.earned_before).clamp(Money::ZERO, one.unearned)).sum()
    }

    pub fn interest_waived(&self, index: usize) -> Money {
        let (id, waived) = (self.installments()[index].id, self.record.ledger.waived_interest.iter());
        waived.filter(|one| one.installment == id).map(|one| one.amount).sum()
    }
}
