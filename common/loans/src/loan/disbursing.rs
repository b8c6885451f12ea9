//! Paying a loan out, at once or in tranches, and taking that back.

use super::application::check_order;

use super::{Application, Deed, Loan, Particulars};
use crate::LoanStatus::{Active, Approved, Closed, Overpaid};
use crate::{
    Arrears, BusinessDate, Event, LoanError, Money, Objection, Part, Tranche, Transaction, TransactionId,
    TransactionKind, schedule,
};

impl Loan {
    /// Pays the loan or its next tranche out, and takes the down payment if the loan collects that.
    pub fn disburse(&mut self, on: BusinessDate, amount: Option<Money>) -> Result<TransactionId, LoanError> {
        let (overpaid, lent) = (self.record.ledger.overpaid, self.paid_out());
        let id = self.disburse_without_down_payment(on, amount)?;
        let covered = (overpaid - self.record.ledger.overpaid).or_zero();
        let down_payment = schedule::down_payment(self.terms(), self.paid_out() - lent)? - covered;
        let collects = self.record.particulars.overrides.collects_down_payment;
        if collects.unwrap_or(self.product.rules.collects_down_payment) && down_payment.is_positive() {
            self.pay(TransactionKind::DownPayment, on, down_payment)?;
        }
        Ok(id)
    }

    pub fn disburse_without_down_payment(
        &mut self,
        on: BusinessDate,
        amount: Option<Money>,
    ) -> Result<TransactionId, LoanError> {
        let is_first = !self.state().status.is_disbursed() || self.product.rules.tranches.is_none();
        self.application(if is_first { &[Approved] } else { &[Active, Closed, Overpaid] })?;
        self.require_earning()?;
        check_order("date", on, self.approved_on(), self.booking.today)?;
        let (tranche, amount) = self.next_tranche(on, amount)?;
        let kind = if is_first { TransactionKind::Disbursement } else { TransactionKind::Tranche };
        let (disbursement, most) = (self.draft(kind, on, Part::Principal.of(amount))?, self.outstanding().total());
        (most + amount).within_limit()?;
        let id = disbursement.id;
        if let Some(tranche) = tranche {
            self.record.particulars.tranches.retain(|other| other.number != tranche.number);
            self.record.particulars.tranches.push(Tranche { amount, paid: Some((on, id)), ..tranche });
            self.sort_tranches();
        }
        if is_first {
            self.plan_again(Active, amount, on)?;
            self.record.state.principal_outstanding = amount;
            self.post(disbursement);
        } else {
            self.follow_tranches(on, Some(disbursement))?;
        }
        self.check_most_outstanding()?;
        self.announce(id);
        self.collect_fees_at_disbursement(on, is_first, tranche.map(|tranche| tranche.number))?;
        self.recalculate(self.booking.today)?;
        Ok(id)
    }

    /// The first open one of exactly this amount that is expected by now, or else the first open one. Also gives the amount.
    fn next_tranche(&self, on: BusinessDate, amount: Option<Money>) -> Result<(Option<Tranche>, Money), LoanError> {
        let (rules, mut open) = (self.product.rules.tranches, self.tranches().iter().filter(|one| one.is_open()));
        let planned =
            open.clone().find(|one| Some(one.amount) == amount && one.expected_on <= on).or(open.next()).copied();
        let can_add = rules.is_none_or(|rules| !rules.are_planned && self.tranches().len() < rules.most.into());
        if planned.is_none() && !can_add {
            return Err(Objection::NoTrancheLeft.to("loan"));
        }
        let committed = self.paid_out() + self.capitalized_net() + self.expected()
            - planned.map_or(Money::ZERO, |tranche| tranche.amount);
        let usual = planned.map_or(self.approved() - committed, |tranche| tranche.amount);
        let (amount, left) = (amount.unwrap_or(usual).positive("amount")?, self.most_to_lend()? - committed);
        if amount > left {
            let too_much = match (self.product.rules.allowance, rules) {
                (Some(_), _) => Objection::MoreThanTheCeiling,
                (None, Some(_)) => Objection::MoreThanIsLeft,
                (None, None) => Objection::MoreThanApproved,
            };
            return Err(too_much(self.currency().major(left.or_zero())).to("amount"));
        }
        let expected_on = self.record.particulars.application.map_or(on, |application| application.expected_on);
        let own = Tranche { number: self.free_number(&[])?, expected_on, amount, paid: None };
        Ok((planned.or(rules.map(|_| own)), amount))
    }

    /// After the tranches have changed from a day on. `new` is the transaction of one that is being paid out.
    pub(super) fn follow_tranches(&mut self, from: BusinessDate, new: Option<Transaction>) -> Result<(), LoanError> {
        let Some(&first) = self.counted_tranches().next() else { return Ok(()) };
        let (terms, is_disbursed) = (self.terms(), self.state().status.is_disbursed());
        let keeps_plan =
            terms.is_progressive() && (terms.principal, terms.disbursed_on) == (first.amount, first.date());
        if keeps_plan && is_disbursed {
            self.keep_agreed_schedule();
            return self.follow_plan(from, new);
        }
        self.start_with(first.amount, first.date())?;
        self.follow_plan(first.date(), new)
    }

    /// Replays a loan whose schedule has changed from a day on, with the charges that follow the schedule.
    pub(super) fn follow_plan(&mut self, from: BusinessDate, new: Option<Transaction>) -> Result<(), LoanError> {
        self.record.particulars.planned_after = self.state().status.is_disbursed().then_some(self.state().transactions);
        self.charge_new_tranches()?;
        self.replay_with_shares(from, new)?;
        self.settle()?;
        self.review_arrears();
        Ok(())
    }

    pub(super) fn replay_with_shares(&mut self, from: BusinessDate, new: Option<Transaction>) -> Result<(), LoanError> {
        if self.charges().iter().any(|charge| charge.origin.price().is_some()) {
            // Where it can be, they are shares of the schedule as planned, so that no payment's arrival changes them.
            let mut history = self.history_with(new.clone())?;
            history.retain(|one| {
                let lends = matches!(one.kind, TransactionKind::Tranche | TransactionKind::CapitalizedIncome);
                (self.terms().recalculates() && !one.kind.restructures()) || lends || one.kind.stops_income()
            });
            self.rebuild(&history)?;
            self.find_shares_anew(from, !self.state().status.is_disbursed())?;
        }
        // A payment before that day may have paid one of those charges.
        self.replay(new, Some(self.terms().disbursed_on))
    }

    /// Reverses the tranche that was entered last, with what was paid along with it, and returns its transaction.
    /// `all` are all of the loan's transactions.
    pub fn undo_last_disbursement(&mut self, mut all: Vec<Transaction>) -> Result<TransactionId, LoanError> {
        self.require(&[Active, Closed, Overpaid])?;
        self.require_earning()?;
        let last = self.history()?.iter().filter(|one| one.kind == TransactionKind::Tranche);
        let last = last.max_by_key(|one| one.original_id()).cloned();
        let last = last.ok_or_else(|| Objection::HasOneDisbursement.to("loan"))?;
        let is_later = |one: &&Transaction| one.dated_on > last.dated_on && one.kind != TransactionKind::Tranche;
        if let Some(later) = self
            .history()?
            .iter()
            .filter(is_later)
            .rfind(|one| one.kind.is_payment() || one.kind.is_waiver() || one.kind.is_write_off())
        {
            return Err(Objection::ServicedSinceTranche(later.dated_on.calendar()).to("loan"));
        }
        Transaction::keep_standing(&mut all);
        let goes_along = |one: &Transaction| {
            use TransactionKind::*;
            one.dated_on == last.dated_on
                && one.place() >= last.place()
                && matches!(one.kind, Tranche | Repayment | DownPayment | RepaymentAtDisbursement)
        };
        for transaction in all.iter().filter(|one| goes_along(one)) {
            self.check_is_not_charged_back(transaction)?;
            self.take_back(transaction, None)?;
        }
        self.history.iter_mut().for_each(|history| history.retain(|one| !goes_along(one)));
        let particulars = &mut self.record.particulars;
        particulars.tranches.retain(|tranche| tranche.paid.is_none_or(|(_, id)| id != last.original_id()));
        particulars.amendments.retain(|amendment| amendment.on <= last.dated_on);
        self.raise(Event::LastDisbursementUndone { amount: self.currency().major(last.amount()) });
        self.follow_tranches(last.dated_on, None).map(|()| last.id)
    }

    /// Reverses everything. `all` are all of the loan's transactions, the nights' too.
    pub fn undo_disbursement(&mut self, mut all: Vec<Transaction>) -> Result<(), LoanError> {
        self.require_performing()?;
        Transaction::keep_standing(&mut all);
        // The disbursement's reversal comes last, and so marks where this life of the loan ends.
        all.sort_by_key(|transaction| transaction.kind == TransactionKind::Disbursement);
        // A change of owner has moved no balance, and still holds.
        all.retain(|transaction| transaction.kind != TransactionKind::OwnerTransfer);
        for transaction in &all {
            self.post_opposite(transaction, None)?;
            self.note(Deed::Reversed(transaction.kind, transaction.amount()));
        }
        let (principal, disbursed_on) = (self.terms().principal, self.terms().disbursed_on);
        let as_imported = Application {
            submitted_on: disbursed_on,
            proposed: principal,
            expected_on: disbursed_on,
            approval: Some((disbursed_on, principal)),
            rejected_on: None,
        };
        let Particulars { application, is_fraud, overrides, mut tranches, tranche_fees, transfers, .. } =
            self.record.particulars.clone();
        let are_planned = self.product.rules.tranches.is_some_and(|rules| rules.are_planned);
        tranches.retain(|_| are_planned);
        tranches.iter_mut().for_each(|tranche| tranche.paid = None);
        if !self.record.particulars.agreed.is_empty() {
            self.record.particulars.amendments.clear();
            self.start_over(self.agreed_schedule())?;
        }
        let application = application.unwrap_or(as_imported);
        self.record.particulars = Particulars {
            application: Some(application),
            is_fraud,
            overrides,
            tranches,
            tranche_fees,
            transfers,
            ..Particulars::default()
        };
        self.sort_tranches();
        self.record.charges.retain(|charge| charge.late_for().is_none());
        for charge in &mut self.record.charges {
            (charge.accrued, charge.waived) = (Money::ZERO, Money::ZERO);
        }
        self.history = Some(Vec::new());
        self.plan_again(Approved, self.approved(), application.expected_on)?;
        self.classify(self.booking.today);
        let state = &mut self.record.state;
        (state.principal_outstanding, state.interest_accrued) = (Money::ZERO, Money::ZERO);
        (state.closed_through, state.arrears) = (None, Arrears::default());
        Ok(())
    }
}
