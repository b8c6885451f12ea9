//! The one way from a loan's facts to its installments, for a new transaction as for a backdated or reversed one.

use super::facts::Fact;
use super::planning::due_dates_of;
use super::{Ledger, Loan};
use crate::schedule::{down_payment, ends_off_the_grid};
use crate::{
    BusinessDate, Charge, Installment, InstallmentId, LoanError, LoanStatus, Money, Part, Parts, Transaction,
    TransactionId, TransactionKind, Treatment, Turn,
};

impl Loan {
    /// Puts a new transaction into the history. The replay works out its split, and the amount of a kind that takes
    /// whatever is outstanding.
    pub(super) fn enter(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        let last = self.history()?.iter().rfind(|earlier| earlier.kind.is_replayed()).map(Transaction::place);
        let mut new = Transaction { overpayment: amount, ..self.draft(kind, on, Parts::default())? };
        let id = new.id;
        // Then a replay would come to the present state first, so it can start from there.
        let follows_all = last < Some(new.place())
            && self.follows_all_but_transactions(&new)
            && self.late_fees_from(on)?.is_empty()
            && !self.reshapes_schedule(kind)
            && !kind.restructures()
            && (self.terms().is_progressive() || !self.terms().recalculates());
        if follows_all {
            let mut earlier = if kind == TransactionKind::Chargeback { self.history()?.to_vec() } else { Vec::new() };
            self.apply(&mut new, &mut earlier)?;
            self.post(new);
            self.has_replayed = self.terms().recalculates() && on != self.booking.today;
        } else if self.reshapes_schedule(kind) {
            self.replay_with_shares(on, Some(new))?;
        } else {
            self.replay(Some(new), Some(on))?;
            self.has_replayed = on < self.booking.today || !self.keeps_earning_after(id);
        }
        self.settle()?;
        Ok(id)
    }

    /// Starts over from the schedule. A transaction that comes out differently is reversed and posted anew.
    /// The late fees from the day on which something has changed are worked out again first.
    pub(super) fn replay(
        &mut self,
        new: Option<Transaction>,
        changed_on: Option<BusinessDate>,
    ) -> Result<(), LoanError> {
        let new_id = new.as_ref().map(|new| new.id);
        let before = self.history_with(new)?;
        if let Some(changed_on) = changed_on {
            self.reassess_late_fees(&before, changed_on)?;
            self.has_replayed = true;
        }
        let transactions = self.rebuild(&before)?;
        let Ledger { terminated_on, charged_off_on, earned_at_stop, .. } = self.record.ledger;
        if let Some((on, earned)) = terminated_on.or(charged_off_on).zip(earned_at_stop) {
            self.accrue_interest(on, earned)?;
        }
        let (mut standing, mut dropped, mut posted_anew_on) = (Vec::with_capacity(before.len()), Vec::new(), None);
        let mut without_interest = Vec::new();
        for (before, mut after) in before.iter().zip(transactions) {
            let is_new = Some(after.id) == new_id;
            if after.kind.is_derived()
                && after.amount().is_zero()
                && (!is_new || after.kind == TransactionKind::InterestRefund)
            {
                self.changes.transactions.extend(is_new.then(|| before.clone()));
                self.take_back(before, None)?;
                dropped.push(after.kind);
                let refund = self.origin_of(before).filter(|_| !is_new);
                without_interest.extend(refund);
                continue;
            }
            // These depend on the earlier transactions of their day, and are posted anew with them.
            let follows = matches!(
                after.kind,
                TransactionKind::Tranche | TransactionKind::InterestRefund | TransactionKind::CreditBalanceRefund
            );
            if is_new {
                self.changes.transactions.push(after.clone());
            } else if essence(before) != essence(&after) || (follows && posted_anew_on == Some(after.dated_on)) {
                self.post_anew(before, &mut after)?;
                posted_anew_on = self.terms().is_progressive().then_some(after.dated_on);
            } else {
                after = before.clone();
            }
            standing.push(after);
        }
        self.history = Some(standing);
        dropped.into_iter().try_for_each(|kind| self.restore_deferrals(kind))?;
        self.refund_missing_interest(changed_on)?;
        self.record.particulars.refunds_without_interest.extend(without_interest);
        Ok(())
    }

    pub(super) fn history_with(&self, new: Option<Transaction>) -> Result<Vec<Transaction>, LoanError> {
        let mut history = Vec::from_iter(self.history()?.iter().cloned().chain(new));
        history.sort_by_key(Transaction::place);
        Ok(history)
    }

    /// Makes the installments those of a history, and posts nothing. Returns each transaction with its new split.
    /// One that has lost its reason has none.
    pub(super) fn rebuild(&mut self, history: &[Transaction]) -> Result<Vec<Transaction>, LoanError> {
        let (facts, mut rebuilt) = (self.facts(history), Vec::<Transaction>::with_capacity(history.len()));
        self.start_over(self.agreed_schedule())?;
        for fact in facts {
            let place = self.place_of(&fact);
            match fact {
                Fact::Lent(tranche) => self.lend_more(tranche, place)?,
                Fact::Amended(amendment) => self.follow_amendment(amendment)?,
                Fact::Charged(charge) => self.levy(&charge),
                Fact::Posted(mut transaction) => {
                    if transaction.kind == TransactionKind::InterestRefund {
                        let origin = self.origin_of(&transaction);
                        let refund = rebuilt.iter().rfind(|refund| Some(refund.original_id()) == origin);
                        let owed = refund.map(|refund| self.interest_to_refund(&rebuilt, refund.kind, refund.dated_on));
                        (transaction.parts, transaction.overpayment) =
                            (Parts::default(), owed.transpose()?.unwrap_or_default());
                    }
                    self.apply(&mut transaction, &mut rebuilt)?;
                    let lends = transaction.kind.takes_overpayment();
                    rebuilt.push(transaction);
                    if !lends {
                        continue;
                    }
                }
            }
            self.spend_overpayments(&mut rebuilt)?;
        }
        Ok(rebuilt)
    }

    pub(super) fn start_over(&mut self, agreed: Vec<Installment>) -> Result<(), LoanError> {
        let (disbursed_on, is_disbursed) = (self.terms().disbursed_on, self.state().status.is_disbursed());
        let (planned, ordinary) = (agreed.len() as u16, self.record.ledger.installment);
        let is_stretched = ends_off_the_grid(self.terms(), &due_dates_of(self.terms(), &agreed));
        (self.record.installments, self.changes.schedule_changed) = (agreed, true);
        self.record.ledger = Ledger { planned, installment: ordinary, ..Ledger::default() };
        if is_stretched {
            let starts_on = self.start_of(usize::from(planned) - 1);
            self.record.ledger.timeline.stretch(starts_on);
        }
        if self.plans_all_at_once() {
            for tranche in self.later_tranches() {
                let financed = tranche.amount - down_payment(self.terms(), tranche.amount)?;
                self.record.ledger.timeline.add(tranche.date(), Turn::Lent(financed));
            }
        }
        if !self.terms().is_progressive() && !self.amendments().is_empty() {
            self.amend_cumulative()?;
        }
        self.recalculate(disbursed_on)?;
        for installment in &mut self.record.installments {
            installment.settled_on = (is_disbursed && installment.due.is_zero()).then_some(disbursed_on);
        }
        Ok(())
    }

    fn post_anew(&mut self, before: &Transaction, after: &mut Transaction) -> Result<(), LoanError> {
        self.post_opposite(before, None)?;
        let Transaction { treatment, overpayment, offset, .. } = *after;
        *after = Transaction {
            treatment,
            overpayment,
            offset,
            replaces: Some(before.original_id()),
            ..self.draft(after.kind, after.dated_on, after.parts)?
        };
        self.changes.transactions.push(after.clone());
        Ok(())
    }

    /// Changes the installments by a transaction, and gives it its split and treatment.
    fn apply(&mut self, transaction: &mut Transaction, earlier: &mut [Transaction]) -> Result<(), LoanError> {
        let (kind, on, amount) = (transaction.kind, transaction.dated_on, transaction.amount());
        if !kind.is_replayed() {
            return Ok(());
        }
        if kind.is_payment() && self.recalculates() && !self.terms().is_progressive() {
            self.leave_earlier_periods(on)?;
        }
        self.recalculate(on)?;
        self.record.ledger.accrued_to_maturity &= on >= self.maturity();
        (transaction.parts, transaction.overpayment) = match kind {
            TransactionKind::CreditBalanceRefund | TransactionKind::Chargeback => {
                self.owe_again(transaction, earlier)?
            }
            TransactionKind::ChargeOff | TransactionKind::ContractTermination => {
                (self.stop(transaction, earlier)?, Money::ZERO)
            }
            TransactionKind::Tranche | TransactionKind::CapitalizedIncome => self.apply_lending(transaction)?,
            TransactionKind::ReAge | TransactionKind::ReAmortize => {
                self.record.ledger.latest_on = Some(on);
                (self.apply_restructuring(transaction, earlier)?, Money::ZERO)
            }
            TransactionKind::WaiveInterest => {
                let earned;
                (earned, transaction.offset) = self.apply_waiver(transaction)?;
                (Part::Interest.of(earned), Money::ZERO)
            }
            // The rest was small enough to be given up. One that has grown since is owed again.
            TransactionKind::RemainderWriteOff if amount.is_positive() && self.outstanding().total() > amount => {
                Default::default()
            }
            TransactionKind::PaidBeforeImport if let Some(&position) = self.record.particulars.position.as_deref() => {
                (self.take_position(position, on)?, Money::ZERO)
            }
            _ if kind.is_write_off() => (self.forgive_all(kind, on), Money::ZERO),
            _ => {
                let parts = if kind == TransactionKind::PaidBeforeImport {
                    self.allocate_on_time(on, amount)?
                } else {
                    self.allocate(kind, on, amount)?
                };
                self.record.ledger.overpaid = (self.record.ledger.overpaid + amount - parts.total()).within_limit()?;
                (parts, amount - parts.total())
            }
        };
        (transaction.treatment, self.record.ledger.latest_on) = (self.treatment_of(kind), Some(on));
        self.record.installments.iter_mut().for_each(|installment| installment.review(on));
        Ok(())
    }

    /// An overpayment pays the new installments of a progressive loan at once. A cumulative one has known them before.
    fn apply_lending(&mut self, transaction: &Transaction) -> Result<(Parts, Money), LoanError> {
        let (on, amount) = (transaction.dated_on, transaction.amount());
        if !self.terms().is_progressive() {
            return Ok((Part::Principal.of(amount), Money::ZERO));
        }
        let is_it = |tranche: &crate::Tranche| tranche.paid == Some((on, transaction.original_id()));
        self.record.ledger.latest_on = Some(on);
        match self.later_tranches().into_iter().find(is_it) {
            Some(tranche) => self.lend_more(tranche, transaction.place())?,
            None if transaction.kind == TransactionKind::CapitalizedIncome => {
                self.raise_principal(amount, transaction.place(), false)?
            }
            None => return Ok((Part::Principal.of(amount), Money::ZERO)),
        }
        let paid = self.allocate(transaction.kind, on, amount.min(self.record.ledger.overpaid))?;
        self.record.ledger.overpaid -= paid.total();
        Ok((Part::Principal.of(amount) - paid, paid.total()))
    }

    fn forgive_all(&mut self, kind: TransactionKind, on: BusinessDate) -> Parts {
        let outstanding = self.outstanding();
        self.record.ledger.written_off_on = (kind == TransactionKind::WriteOff && !outstanding.is_zero()).then_some(on);
        for index in 0..self.installments().len() {
            let rest = self.installments()[index].outstanding();
            self.record.installments[index].forgiven += rest;
            self.shift(index, on, rest.principal);
        }
        outstanding
    }

    /// Adds a charge to its installment.
    pub(super) fn levy(&mut self, charge: &Charge) {
        let index = self.installment_for_charge(charge);
        let installment = &mut self.record.installments[index];
        installment.due[charge.part()] += charge.amount;
        installment.forgiven[charge.part()] += charge.waived;
        installment.review(charge.due_on);
    }

    pub(super) fn installment_for_charge(&mut self, charge: &Charge) -> usize {
        match self.index_of_charge(charge) {
            index if index < self.periods().end => index,
            _ => self.installment_for(charge.due_on, charge.due_on),
        }
    }

    /// The installment whose period holds its date. One that is due sooner since an acceleration keeps its charges.
    pub fn index_of_charge(&self, charge: &Charge) -> usize {
        match self.record.ledger.accelerated {
            Some((was_due_on, number)) if charge.due_on <= was_due_on && charge.known_from.1 < number => {
                self.index_holding(charge.due_on.min(self.maturity()))
            }
            _ => self.index_holding(charge.due_on),
        }
    }

    /// The first installment due from `earliest` on. After maturity that is an extra one, due no sooner than `extra_on`.
    pub(super) fn installment_for(&mut self, earliest: BusinessDate, extra_on: BusinessDate) -> usize {
        let index = self.index_holding(earliest);
        if index == self.periods().end {
            match self.record.installments.get_mut(index) {
                Some(extra) => extra.due_on = extra.due_on.max(extra_on),
                None => self.record.installments.push(Installment::unpaid(
                    InstallmentId::AFTER_MATURITY,
                    extra_on,
                    Parts::default(),
                )),
            }
        }
        index
    }

    /// The index of the installment whose period holds a date.
    pub fn index_holding(&self, date: BusinessDate) -> usize {
        let (start, periods) = (self.periods().start, &self.installments()[self.periods()]);
        let first = periods.partition_point(|installment| installment.due_on < date);
        start + first + periods[first..].iter().take_while(|one| one.id.is_later_down_payment()).count()
    }

    /// What falls due on an overpaid loan is paid by the payments that overpaid it.
    fn spend_overpayments(&mut self, earlier: &mut [Transaction]) -> Result<(), LoanError> {
        for payment in earlier.iter_mut().filter(|earlier| earlier.kind.is_payment()) {
            let spare = payment.overpayment.min(self.record.ledger.overpaid);
            if spare.is_positive() {
                let parts = self.allocate(payment.kind, payment.dated_on, spare)?;
                payment.parts += parts;
                payment.overpayment -= parts.total();
                self.record.ledger.overpaid -= parts.total();
                self.record.installments.iter_mut().for_each(|installment| installment.review(payment.dated_on));
            }
        }
        Ok(())
    }

    /// Brings all else in line with the installments. A loan that owes nothing has earned everything.
    pub(super) fn settle(&mut self) -> Result<(), LoanError> {
        if self.state().status.is_disbursed() {
            self.recalculate(self.booking.today)?;
        }
        self.settle_as_it_is()
    }

    /// No time passes for it.
    pub(super) fn settle_as_it_is(&mut self) -> Result<(), LoanError> {
        self.changes.schedule_changed = true;
        let (before, has_replayed) = (self.state().status, std::mem::take(&mut self.has_replayed));
        if !before.is_disbursed() {
            return Ok(());
        }
        self.trim_accruals()?;
        self.book_overpayments_used()?;
        self.record.state.principal_outstanding = self.outstanding().principal;
        self.set_status(self.status_by_installments());
        if self.state().status == LoanStatus::Active {
            self.release_unearned(None)?;
        } else {
            self.book_the_end()?;
        }
        self.review_activities(before, has_replayed)?;
        let has_ended = before == LoanStatus::Active && self.state().status != before && self.rewound.is_none();
        if has_ended { self.settle_transfers_at_end() } else { Ok(()) }
    }

    fn book_the_end(&mut self) -> Result<(), LoanError> {
        let ended_on =
            self.history()?.iter().rfind(|last| last.kind.is_replayed()).map_or(self.booking.on, |last| last.dated_on);
        self.release_unearned(Some(ended_on))?;
        match (self.state().status, self.record.ledger.charged_off_on) {
            (_, Some(_)) => Ok(()),
            (LoanStatus::WrittenOff, _) => match self.treatment_of(TransactionKind::WriteOff) {
                Treatment::Regular => self.recognize_deferrals(ended_on, Treatment::WrittenOff),
                by_reason => self.recognize_deferrals(ended_on, by_reason),
            },
            _ => self.accrue_the_rest(ended_on).and_then(|()| self.recognize_deferrals(ended_on, Treatment::Regular)),
        }
    }

    pub(crate) fn status_by_installments(&self) -> LoanStatus {
        match self.record.ledger {
            _ if !self.installments().iter().all(Installment::is_paid) => LoanStatus::Active,
            Ledger { written_off_on: Some(_), .. } => LoanStatus::WrittenOff,
            Ledger { overpaid: Money::ZERO, .. } => LoanStatus::Closed,
            _ => LoanStatus::Overpaid,
        }
    }

    pub(super) fn history(&self) -> Result<&[Transaction], LoanError> {
        self.history.as_deref().ok_or(LoanError::HistoryNotLoaded)
    }
}

/// What the journal makes of it.
fn essence(transaction: &Transaction) -> impl PartialEq {
    (transaction.parts, transaction.overpayment, transaction.offset, transaction.treatment.is_charged_off())
}
