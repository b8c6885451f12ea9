//! Which parts of which installments a payment goes to.

use rust_decimal::Decimal;

use super::Loan;
use crate::{Allocation, BusinessDate, InAdvance, LoanError, Money, Part, Parts, Stage, Timing, TransactionKind};

impl Loan {
    /// Returns what the installments took.
    pub(super) fn allocate(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<Parts, LoanError> {
        let (allocation, mut taken) = (self.product.rules.allocation(kind), Parts::default());
        for stage in allocation.stages {
            while taken.total() < amount {
                let round = self.pay_round(
                    &self.targets(stage.timing, allocation.in_advance, on),
                    stage,
                    on,
                    amount - taken.total(),
                )?;
                if round.is_zero() {
                    break;
                }
                taken += round;
            }
        }
        Ok(taken)
    }

    /// As if each installment had been paid on its due date, and those after `on` on that day.
    pub(super) fn allocate_on_time(&mut self, on: BusinessDate, amount: Money) -> Result<Parts, LoanError> {
        self.recalculate(self.terms().disbursed_on)?;
        let mut taken = Parts::default();
        for index in 0..self.installments().partition_point(|installment| installment.due_on <= on) {
            let (due_on, owed) = (self.installments()[index].due_on, self.installments()[index].outstanding());
            for part in Allocation::STANDARD.stages[0].order {
                let share = owed[part].min(amount - taken.total());
                self.receive(index, part, share, due_on);
                taken[part] += share;
            }
            self.record.installments[index].review(due_on);
        }
        self.recalculate(on)?;
        Ok(taken + self.allocate(TransactionKind::PaidBeforeImport, on, amount - taken.total())?)
    }

    /// The installments that the next money of one timing goes to.
    fn targets(&self, timing: Timing, in_advance: InAdvance, on: BusinessDate) -> Vec<usize> {
        let wanted = match timing {
            Timing::PastDue => std::cmp::Ordering::Less,
            Timing::Due => std::cmp::Ordering::Equal,
            Timing::InAdvance => std::cmp::Ordering::Greater,
        };
        let open = self
            .installments()
            .iter()
            .enumerate()
            .filter(|(_, i)| i.due_on.cmp(&on) == wanted && !i.outstanding().is_zero());
        let mut open = open.map(|(index, _)| index);
        let single = match (timing, in_advance) {
            (Timing::InAdvance, InAdvance::Reamortization) => return open.collect(),
            (Timing::InAdvance, InAdvance::LastInstallment) => open.next_back(),
            (Timing::InAdvance, InAdvance::NextLastInstallment) => {
                open.clone().next().filter(|&next| next == self.index_holding(on + 1)).or_else(|| open.next_back())
            }
            _ => open.next(),
        };
        single.into_iter().collect()
    }

    /// Part by part, each target is offered an even share of what is left, and the last one the remainder.
    fn pay_round(
        &mut self,
        targets: &[usize],
        stage: Stage,
        on: BusinessDate,
        available: Money,
    ) -> Result<Parts, LoanError> {
        let mut taken = Parts::default();
        let Some(others) = targets.len().checked_sub(1) else { return Ok(taken) };
        let payable = self.payable(targets, on)?;
        for part in stage.order {
            let left = available - taken.total();
            let share = left.times(Decimal::ONE, targets.len() as i64)?;
            let remainder = (left - share.times(others.into(), 1)?).or_zero();
            for (position, (&index, payable)) in targets.iter().zip(&payable).enumerate() {
                let mut amount = payable[part]
                    .min(if position == others { remainder } else { share })
                    .min(available - taken.total());
                if part == Part::Principal && amount.is_positive() {
                    amount = amount.min(self.principal_open_to(index, on));
                }
                self.receive(index, part, amount, on);
                taken[part] += amount;
            }
        }
        self.recalculate_after_paying(targets, on)?;
        Ok(taken)
    }

    pub(super) fn receive(&mut self, index: usize, part: Part, amount: Money, on: BusinessDate) {
        self.record.installments[index].pay(part, amount, on);
        if part == Part::Principal {
            self.shift(index, on, amount);
        }
    }
}
