//! Deferred income, such as buy down fees. It never touches the installments.

use super::Loan;
use crate::{
    BusinessDate, Deferral, DeferralAdjustment, DeferralKind, LoanError, LoanStatus, Money, Objection, Transaction,
    TransactionId, TransactionKind, Treatment,
};

impl Loan {
    /// With their adjustments.
    pub(crate) const MAX_DEFERRALS: usize = 1_000;

    /// Of all kinds.
    pub fn deferrals(&self) -> &[Deferral] {
        &self.record.particulars.deferrals
    }

    pub fn deferrals_of(&self, kind: DeferralKind) -> impl Iterator<Item = &Deferral> {
        self.deferrals().iter().filter(move |deferral| deferral.kind == kind)
    }

    pub fn defer(&mut self, kind: DeferralKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        kind.income(&self.product.rules)?;
        self.require_performing()?;
        let transaction = self.post_deferred(kind, kind.transactions().receipt, on, amount)?;
        self.record.particulars.deferrals.push(Deferral {
            kind,
            transaction,
            dated_on: on,
            amount,
            adjustments: Vec::new(),
            amortized: Money::ZERO,
            charged_off: Money::ZERO,
            is_reversed: false,
        });
        Ok(transaction)
    }

    /// Lowers a deferral from a date on.
    pub fn adjust_deferral(
        &mut self,
        kind: DeferralKind,
        receipt: TransactionId,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        kind.income(&self.product.rules)?;
        self.require(&[LoanStatus::Active, LoanStatus::Closed, LoanStatus::Overpaid])?;
        let is_it = |known: &Deferral| (known.kind, known.transaction) == (kind, receipt) && !known.is_reversed;
        let missing = || Objection::NoSuchDeferral(kind.transactions().receipt).to("transaction");
        let index = self.deferrals().iter().position(is_it).ok_or_else(missing)?;
        let deferral = &self.deferrals()[index];
        if on < deferral.dated_on {
            return Err(
                Objection::BeforeDeferral { date: on.calendar(), dated_on: deferral.dated_on.calendar() }.to("date")
            );
        }
        if amount > deferral.net() {
            return Err(Objection::MoreThanIsDeferred(self.currency().major(deferral.net())).to("amount"));
        }
        let transaction = self.post_deferred(kind, kind.transactions().adjustment, on, amount)?;
        let adjustments = &mut self.record.particulars.deferrals[index].adjustments;
        adjustments.insert(
            adjustments.partition_point(|earlier| earlier.dated_on <= on),
            DeferralAdjustment { transaction, dated_on: on, amount },
        );
        self.follow_deferral_change()?;
        Ok(transaction)
    }

    /// Takes a reversed deferral or adjustment out of the reckoning.
    pub(super) fn withdraw_deferral(&mut self, reversed: &Transaction) -> Result<(), LoanError> {
        for deferral in &mut self.record.particulars.deferrals {
            if deferral.transaction == reversed.id && !deferral.adjustments.is_empty() {
                return Err(Objection::DeferralIsAdjusted.to("transaction"));
            }
            deferral.is_reversed |= deferral.transaction == reversed.id;
            deferral.adjustments.retain(|adjustment| adjustment.transaction != reversed.id);
        }
        self.follow_deferral_change()
    }

    /// No night amortizes for a loan that is charged off or closed, so it happens now.
    fn follow_deferral_change(&mut self) -> Result<(), LoanError> {
        match self.record.ledger.charged_off_on {
            Some(_) => self.recognize_deferrals(self.booking.today, self.treatment_of(TransactionKind::ChargeOff)),
            None => self.settle(),
        }
    }

    pub(crate) fn amortize_through(&mut self, kind: DeferralKind, day: BusinessDate) -> Result<(), LoanError> {
        let maturity = self.maturity();
        self.amortize(kind, day, Treatment::Regular, |deferral| {
            Ok(deferral.earned_through(day, maturity)? - deferral.amortized)
        })
    }

    /// Takes all that is still deferred: as income, or against the loss of a charge-off or write-off.
    pub(super) fn recognize_deferrals(&mut self, on: BusinessDate, treatment: Treatment) -> Result<(), LoanError> {
        let rest = |deferral: &Deferral| Ok(deferral.not_yet_amortized());
        DeferralKind::ALL.into_iter().try_for_each(|kind| self.amortize(kind, on, treatment, rest))
    }

    /// After a charge-off or write-off is undone, what it recognized is deferred again.
    pub(super) fn restore_deferrals(&mut self, undone: TransactionKind) -> Result<(), LoanError> {
        let is_its = |treatment: Treatment| match undone {
            TransactionKind::ChargeOff => treatment.is_charged_off(),
            _ => undone == TransactionKind::WriteOff && treatment.is_written_off(),
        };
        let is_amortization = |kind| DeferralKind::ALL.iter().any(|deferred| deferred.is_amortized_as(kind));
        let history = self.history.as_mut().ok_or(LoanError::HistoryNotLoaded)?;
        let recognized: Vec<_> =
            history.extract_if(.., |standing| is_amortization(standing.kind) && is_its(standing.treatment)).collect();
        if !recognized.is_empty() {
            self.record.particulars.deferrals.iter_mut().for_each(|deferral| deferral.charged_off = Money::ZERO);
        }
        recognized.iter().try_for_each(|amortization| self.post_opposite(amortization, None))
    }

    /// One transaction for all of a kind.
    fn amortize(
        &mut self,
        kind: DeferralKind,
        on: BusinessDate,
        treatment: Treatment,
        due: impl Fn(&Deferral) -> Result<Money, LoanError>,
    ) -> Result<(), LoanError> {
        let (mut earned, mut returned) = (Money::ZERO, Money::ZERO);
        let all = self.record.particulars.deferrals.iter_mut().enumerate();
        for (index, deferral) in all.filter(|(_, deferral)| deferral.kind == kind) {
            let change = due(deferral)?;
            *if treatment == Treatment::Regular { &mut deferral.amortized } else { &mut deferral.charged_off } +=
                change;
            (earned, returned) = (earned + change.or_zero(), returned + (-change).or_zero());
            // The first one's amortization is stored with the state, so that most nights leave the rest alone.
            self.changes.schedule_changed |= !change.is_zero() && (index > 0 || treatment != Treatment::Regular);
        }
        if earned != returned {
            let kinds = kind.transactions();
            let posted_as = if earned > returned { kinds.amortization } else { kinds.amortization_adjustment };
            let (net, offset) = (earned.max(returned) - earned.min(returned), earned.min(returned));
            let amortization = self.draft(posted_as, on, kind.income(&self.product.rules)?.of(net))?;
            let id = self.post(Transaction { treatment, offset, ..amortization });
            self.announce(id);
        }
        Ok(())
    }

    fn post_deferred(
        &mut self,
        kind: DeferralKind,
        posted_as: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        self.check_date("date", on)?;
        if self.deferrals().iter().map(|deferral| 1 + deferral.adjustments.len()).sum::<usize>() >= Self::MAX_DEFERRALS
        {
            return Err(LoanError::TooMany { what: "buy down fees and adjustments", limit: Self::MAX_DEFERRALS });
        }
        let transaction =
            self.draft(posted_as, on, kind.income(&self.product.rules)?.of(amount.positive("amount")?))?;
        self.changes.schedule_changed = true;
        let id = self.post(transaction);
        Ok(self.announce(id))
    }
}
