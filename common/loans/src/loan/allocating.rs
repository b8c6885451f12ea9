//! Which parts of which installments a payment goes to.

use rust_decimal::Decimal;

use super::Loan;
use super::rests::Receipt;
use crate::{
    Allocation, BusinessDate, InAdvance, LoanError, Money, Part, Parts, PaymentStrategy, Slot, Timing, TransactionKind,
};

impl Loan {
    /// Returns what the installments took.
    pub(super) fn allocate(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<Parts, LoanError> {
        let receipt = self.take_in(on, amount)?;
        let taken = match (self.terms().clauses.strategy, self.product.rules.allocation(kind)) {
            (PaymentStrategy::Standard, (allocation, None)) => {
                self.allocate_horizontally(allocation, receipt, amount)?
            }
            (PaymentStrategy::Standard, (allocation, Some(slots))) => {
                self.allocate_vertically(slots, allocation.in_advance, receipt, amount)?
            }
            (strategy, _) => self.allocate_by(strategy, receipt, amount),
        };
        if receipt.rests_on != on || !self.terms().is_progressive() {
            self.recalculate(on)?;
        }
        Ok(taken)
    }

    /// One installment after the other, each in the order of its timing.
    fn allocate_horizontally(
        &mut self,
        allocation: Allocation,
        receipt: Receipt,
        amount: Money,
    ) -> Result<Parts, LoanError> {
        let mut taken = Parts::default();
        for stage in allocation.stages {
            while taken.total() < amount {
                if stage.timing == Timing::InAdvance
                    && matches!(allocation.in_advance, InAdvance::LastInstallment | InAdvance::NextLastInstallment)
                {
                    self.keep_turn(receipt.on);
                }
                let open = self.open_at(stage.timing, receipt.on);
                let targets = self.targets(open, stage.timing, allocation.in_advance, receipt.on);
                let payable = self.payable(&targets, receipt)?;
                let round = self.pay_round(&targets, &payable, &stage.order, receipt, amount - taken.total())?;
                if round.is_zero() {
                    break;
                }
                taken += round;
            }
        }
        Ok(taken)
    }

    /// One slot after the other, each through all installments that it fits.
    fn allocate_vertically(
        &mut self,
        slots: [Slot; 12],
        in_advance: InAdvance,
        receipt: Receipt,
        amount: Money,
    ) -> Result<Parts, LoanError> {
        let mut taken = Parts::default();
        for Slot { timing, part } in slots {
            while taken.total() < amount {
                let open = self.open_at(timing, receipt.on);
                let owing = open.iter().zip(self.payable_alone(&open, part, receipt)?);
                let owing = owing
                    .filter(|&(&index, payable)| {
                        payable[part].min(self.installments()[index].outstanding()[part]).is_positive()
                    })
                    .map(|(&index, _)| index);
                let targets = self.targets(owing.collect(), timing, in_advance, receipt.on);
                let payable = self.payable_alone(&targets, part, receipt)?;
                let round = self.pay_round(&targets, &payable, &[part], receipt, amount - taken.total())?;
                if round.is_zero() {
                    break;
                }
                taken += round;
            }
        }
        // Principal that is paid in advance may have moved interest to where no later slot finds it.
        Ok(taken + self.allocate_horizontally(Allocation::STANDARD, receipt, amount - taken.total())?)
    }

    /// As if each installment had been paid on its due date, and those after `on` on that day.
    pub(super) fn allocate_on_time(&mut self, on: BusinessDate, amount: Money) -> Result<Parts, LoanError> {
        self.recalculate_from(0, self.terms().disbursed_on)?;
        let mut taken = Parts::default();
        for index in 0..self.installments().partition_point(|installment| installment.due_on <= on) {
            let (due_on, owed) = (self.installments()[index].due_on, self.installments()[index].outstanding());
            for part in Allocation::STANDARD.stages[0].order {
                let share = owed[part].min(amount - taken.total());
                self.receive(index, part, share, Receipt::on(due_on));
                taken[part] += share;
            }
            self.record.installments[index].review(due_on);
        }
        self.recalculate(on)?;
        Ok(taken + self.allocate(TransactionKind::PaidBeforeImport, on, amount - taken.total())?)
    }

    /// Paying from the end backwards saves interest, which may leave the next installment with nothing. It keeps its
    /// turn all the same.
    fn keep_turn(&mut self, on: BusinessDate) {
        let mut future =
            self.regular().map(|index| (index, &self.installments()[index])).filter(|(_, one)| one.due_on > on);
        let next = future.rfind(|(_, one)| !one.is_paid() || one.due.is_zero()).map(|(index, _)| index);
        let has_principal_left = future.any(|(_, one)| one.outstanding().principal.is_positive());
        drop(future);
        if let Some(index) = next.filter(|_| has_principal_left && self.recalculates()) {
            self.reopen(index);
        }
    }

    fn open_at(&self, timing: Timing, on: BusinessDate) -> Vec<usize> {
        let wanted = match timing {
            Timing::PastDue => std::cmp::Ordering::Less,
            Timing::Due => std::cmp::Ordering::Equal,
            Timing::InAdvance => std::cmp::Ordering::Greater,
        };
        let all = self.installments().iter().enumerate();
        all.filter(|(_, i)| i.due_on.cmp(&on) == wanted && !i.outstanding().is_zero()).map(|(index, _)| index).collect()
    }

    /// Those of the open installments that the next money goes to.
    fn targets(&self, open: Vec<usize>, timing: Timing, in_advance: InAdvance, on: BusinessDate) -> Vec<usize> {
        let single = match (timing, in_advance) {
            (Timing::InAdvance, InAdvance::Reamortization) => return open,
            (Timing::InAdvance, InAdvance::LastInstallment) => open.last(),
            (Timing::InAdvance, InAdvance::NextLastInstallment) => {
                open.first().filter(|&&next| next == self.index_holding(on + 1)).or(open.last())
            }
            _ => open.first(),
        };
        single.into_iter().copied().collect()
    }

    /// Part by part, each target is offered an even share of what is left, and the last one the remainder.
    fn pay_round(
        &mut self,
        targets: &[usize],
        payable: &[Parts],
        order: &[Part],
        receipt: Receipt,
        available: Money,
    ) -> Result<Parts, LoanError> {
        let mut taken = Parts::default();
        let Some(others) = targets.len().checked_sub(1) else { return Ok(taken) };
        for &part in order {
            let left = available - taken.total();
            let share = left.times(Decimal::ONE, targets.len() as i64, self.ties())?;
            let remainder = (left - share.repeated(others.into())?).or_zero();
            for (position, (&index, payable)) in targets.iter().zip(payable).enumerate() {
                let mut amount = payable[part]
                    .min(if position == others { remainder } else { share })
                    .min(available - taken.total());
                if part == Part::Principal && amount.is_positive() {
                    amount = amount.min(self.principal_open_to(index, receipt.on));
                }
                self.receive(index, part, amount, receipt);
                taken[part] += amount;
            }
        }
        self.recalculate_after_paying(targets, receipt)?;
        Ok(taken)
    }

    pub(super) fn receive(&mut self, index: usize, part: Part, amount: Money, receipt: Receipt) {
        self.record.installments[index].pay(part, amount, receipt.on);
        if part == Part::Principal {
            self.lower_balance(index, amount, receipt);
        }
    }
}
