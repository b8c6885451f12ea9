//! What a charge-off or a termination does to the schedule.

use super::Loan;
use crate::schedule::Outlook;
use crate::{
    BusinessDate, ChargeOffBehaviour, Edition, Installment, LoanError, Money, Part, Parts, Timing, Transaction,
    TransactionKind,
};

impl Loan {
    fn behaviour_of(&self, kind: TransactionKind) -> ChargeOffBehaviour {
        match kind {
            TransactionKind::ChargeOff => self.product.rules.charge_off,
            TransactionKind::ContractTermination => ChargeOffBehaviour::AccelerateMaturity,
            _ => ChargeOffBehaviour::Regular,
        }
    }

    pub(super) fn reshapes_schedule(&self, kind: TransactionKind) -> bool {
        self.behaviour_of(kind) != ChargeOffBehaviour::Regular
    }

    /// What counts as income if the loan stops earning on a day.
    pub(super) fn interest_at_stop(&self, on: BusinessDate) -> Result<Money, LoanError> {
        let terms = self.terms();
        if let Some(earned) = self.record.ledger.earned_at_stop {
            return Ok(earned);
        }
        let running = self.index_holding(on + 1);
        if terms.recalculates() || !terms.is_progressive() || terms.edition == Edition::First {
            return Ok(self.interest_earned(on)? + self.fixed_interest_left(running, on)?);
        }
        let ended: Money = (0..running.min(self.installments().len())).map(|index| self.own_interest(index)).sum();
        Ok(self.less_unearned(ended + self.unpaid_interest_to(running, on)?))
    }

    /// A running installment's fixed interest counts in full.
    fn fixed_interest_left(&self, running: usize, day: BusinessDate) -> Result<Money, LoanError> {
        if !self.is_regular(running) {
            return Ok(Money::ZERO);
        }
        let fixed = self.fixed_interest(running);
        Ok(fixed.amount
            - fixed.earned_by(day, self.start_of(running), self.installments()[running].due_on, self.ties())?)
    }

    /// The share of a running installment's unpaid interest for its days so far.
    fn unpaid_interest_to(&self, index: usize, day: BusinessDate) -> Result<Money, LoanError> {
        if !self.is_regular(index) {
            return Ok(Money::ZERO);
        }
        let (running, starts_on) = (&self.installments()[index], self.start_of(index));
        let unpaid = running.outstanding().interest.min(self.own_interest(index));
        unpaid.times((day - starts_on).max(0).into(), (running.due_on - starts_on).max(1).into(), self.ties())
    }

    /// What a charge-off or a termination does in a replay. Returns all that is owed after it.
    pub(super) fn stop(&mut self, transaction: &Transaction, earlier: &mut [Transaction]) -> Result<Parts, LoanError> {
        let (on, is_charge_off) = (transaction.dated_on, transaction.kind == TransactionKind::ChargeOff);
        if self.outstanding().is_zero() {
            return Ok(Parts::default());
        }
        let earned = self.interest_at_stop(on)?;
        match self.behaviour_of(transaction.kind) {
            ChargeOffBehaviour::Regular => {}
            ChargeOffBehaviour::ZeroInterest => self.stop_interest(on)?,
            ChargeOffBehaviour::AccelerateMaturity => self.accelerate(transaction, earlier)?,
        }
        let is_all_due = self.record.ledger.grid.is_some() && self.record.ledger.accelerated.is_some();
        let earned = if is_all_due { self.interest_to_earn() } else { earned.min(self.interest_to_earn()) };
        let (outstanding, ledger) = (self.outstanding(), &mut self.record.ledger);
        if !outstanding.is_zero() {
            *if is_charge_off { &mut ledger.charged_off_on } else { &mut ledger.terminated_on } = Some(on);
            ledger.earned_at_stop = Some(earned);
        }
        Ok(outstanding)
    }

    /// What each of the loan's periods keeps of its interest if nothing is earned after a day of the one at `running`.
    fn interest_kept(&self, running: usize, on: BusinessDate) -> Result<Vec<Money>, LoanError> {
        if self.recalculates() {
            return Ok(self.project(Outlook::CutOff(on))?.into_iter().map(|(_, interest)| interest).collect());
        }
        let kept = |index: usize| {
            let (installment, credited) = (&self.installments()[index], self.credited(index).interest);
            let interest = match index == running {
                true if installment.outstanding().interest.is_zero() => installment.due.interest,
                true => self.unpaid_interest_to(index, on)? + credited,
                false => credited,
            };
            Ok(interest.max(installment.settled().interest))
        };
        self.periods().map(kept).collect()
    }

    /// Each installment keeps its total. The interest that is freed becomes principal, which comes off the last ones.
    fn stop_interest(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let (running, start, mut surplus) = (self.index_holding(on + 1), self.periods().start, Money::ZERO);
        let (later, kept) =
            (Vec::from_iter(self.regular().filter(|&index| index >= running)), self.interest_kept(running, on)?);
        for &index in &later {
            let dropped = if index > running { self.fixed_interest(index).amount } else { Money::ZERO };
            let installment = &mut self.record.installments[index];
            let freed = (installment.due.interest
                - (kept[index - start] - dropped).max(installment.settled().interest))
            .or_zero();
            installment.due += Part::Principal.of(freed) - Part::Interest.of(freed);
            surplus += freed;
        }
        self.take_principal_off(&later, surplus, on);
        Ok(())
    }

    /// After such a stop, what a prepaid running period has earned is owed with a later one, and shown with its own.
    pub(super) fn show_interest_where_earned(&self, shown: &mut [Installment]) {
        let applies = self.product.rules.charge_off == ChargeOffBehaviour::ZeroInterest && self.terms().recalculates();
        let Some(running) = self.record.ledger.charged_off_on.filter(|_| applies).map(|on| self.index_holding(on + 1))
        else {
            return;
        };
        for later in self.regular().filter(|&later| later > running) {
            let carried = self.own_interest(later).min(shown[running].paid.principal);
            let [due, paid] = [carried, carried.min(shown[later].paid.interest)]
                .map(|moved| Part::Interest.of(moved) - Part::Principal.of(moved));
            (shown[running].due, shown[running].paid) = (shown[running].due + due, shown[running].paid + due);
            (shown[later].due, shown[later].paid) = (shown[later].due - due, shown[later].paid - paid);
        }
    }

    /// The running installment is due that day, with the principal and the prepayments of all later ones.
    fn accelerate(&mut self, transaction: &Transaction, earlier: &mut [Transaction]) -> Result<(), LoanError> {
        let (on, running) = (transaction.dated_on, self.index_holding(transaction.dated_on));
        if on >= self.maturity() {
            return Ok(());
        }
        let kept = self.interest_kept(running, on)?.split_off(running - self.periods().start);
        // After a re-age, the later installments hold interest of the past.
        let interest = if self.record.ledger.grid.is_none() { kept[0] } else { kept.into_iter().sum() };
        let prepaid = self.regular().filter(|&later| later > running).map(|later| self.installments()[later].paid);
        let moved = self.interest_from_prepayments(prepaid.sum(), (running, interest), earlier)?;
        let is_charge_off = transaction.kind == TransactionKind::ChargeOff;
        let place = if is_charge_off { (BusinessDate::LAST, i32::MAX) } else { transaction.place() };
        self.change_dates(place, |loan| {
            loan.record.ledger.accelerated = Some((loan.installments()[running].due_on, place.1));
            (loan.record.installments[running].due.interest, loan.record.installments[running].due_on) = (interest, on);
            let is_later = |index: usize| index > running && (loan.is_regular(index) || index >= loan.periods().end);
            for index in Vec::from_iter((0..loan.installments().len()).rev().filter(|&index| is_later(index))) {
                let (credited, was_planned) = (loan.credited(index).interest, loan.is_regular(index));
                let mut gone = loan.record.installments.remove(index);
                gone.due.interest = gone.forgiven.interest.max(credited);
                loan.record.ledger.planned -= u16::from(was_planned);
                loan.merge(&gone, running);
            }
            let heir = &mut loan.record.installments[running];
            heir.paid += Part::Interest.of(moved) - Part::Principal.of(moved);
            heir.due.interest = heir.due.interest.max(heir.settled().interest);
        })
    }

    /// A payment that takes interest first, and has prepaid installments that disappear, now pays the running one's
    /// interest. Returns how much of the prepaid principal that is.
    fn interest_from_prepayments(
        &self,
        prepaid: Parts,
        (running, interest): (usize, Money),
        earlier: &mut [Transaction],
    ) -> Result<Money, LoanError> {
        let (settled, before) =
            (self.installments()[running].settled().interest, self.interest_settled_through(running));
        let (most, mut moved) = ((interest - settled - prepaid.interest).min(prepaid.principal), Money::ZERO);
        for payment in earlier.iter_mut().rev().filter(|earlier| earlier.kind.is_payment() && most.is_positive()) {
            let stages = self.product.rules.allocation(payment.kind).0.stages;
            let order = stages.iter().filter(|stage| stage.timing == Timing::InAdvance).flat_map(|stage| stage.order);
            if order.take_while(|&part| part != Part::Principal).any(|part| part == Part::Interest) {
                let earned =
                    if self.recalculates() { self.gross_interest_earned(payment.dated_on)? - before } else { most };
                let more = (earned.min(most) - moved).clamp(Money::ZERO, payment.parts.principal);
                (payment.parts, moved) =
                    (payment.parts + Part::Interest.of(more) - Part::Principal.of(more), moved + more);
            }
        }
        Ok(moved)
    }
}
