//! Deferred income. A buy down fee never touches the installments, and capitalized income joins their principal.

use super::Loan;
use crate::{
    BusinessDate, Deferral, DeferralAdjustment, DeferralKind, LoanError, LoanStatus, Money, Objection, Part, Share,
    Transaction, TransactionId, TransactionKind, Treatment,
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

    /// The financed fees that stand, before their adjustments.
    pub fn capitalized(&self) -> Money {
        self.deferrals_of(DeferralKind::CapitalizedIncome).filter(|one| !one.is_reversed).map(|one| one.amount).sum()
    }

    /// What they use of the approved amount.
    pub fn capitalized_net(&self) -> Money {
        self.deferrals_of(DeferralKind::CapitalizedIncome).map(Deferral::net).sum()
    }

    pub fn defer(&mut self, kind: DeferralKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.defer_as(None, kind, on, amount)
    }

    /// The classification may have an income account of its own.
    pub fn defer_as(
        &mut self,
        classification: Option<i64>,
        kind: DeferralKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        kind.income(&self.product.rules)?;
        match kind {
            DeferralKind::BuyDownFee => self.require_performing()?,
            DeferralKind::CapitalizedIncome => self.check_can_capitalize(amount)?,
        }
        let transaction = self.next_id()?;
        self.record.particulars.deferrals.push(Deferral {
            kind,
            transaction,
            classification,
            dated_on: on,
            amount,
            adjustments: Vec::new(),
            amortized: Money::ZERO,
            charged_off: Money::ZERO,
            is_reversed: false,
        });
        self.post_deferred(kind, kind.transactions().receipt, on, amount)
    }

    fn check_can_capitalize(&self, amount: Money) -> Result<(), LoanError> {
        self.require(&[LoanStatus::Active, LoanStatus::Closed, LoanStatus::Overpaid])?;
        self.require_earning()?;
        let left = self.most_to_lend()? - self.paid_out() - self.capitalized();
        match amount.positive("amount")? > left {
            true => Err(Objection::MoreThanCanBeCapitalized(self.currency().major(left.or_zero())).to("amount")),
            false => Ok(()),
        }
    }

    /// Capitalized income is booked in full, so what an overpayment has paid of it needs an entry of its own.
    pub(super) fn book_overpayments_used(&mut self) -> Result<(), LoanError> {
        let Some(history) = self.history.as_mut().filter(|_| self.rewound.is_none()) else { return Ok(()) };
        let paid = |income: &Transaction| (income.dated_on, Part::Principal.of(income.amount()) - income.parts);
        let is_paid = |one: &&Transaction| one.kind == TransactionKind::CapitalizedIncome && !one.overpayment.is_zero();
        let mut missing = Vec::from_iter(history.iter().filter(is_paid).map(paid));
        let is_outdated = |one: &mut Transaction| {
            let place = || missing.iter().position(|wanted| *wanted == (one.dated_on, one.parts));
            one.kind == TransactionKind::OverpaymentUsed && place().map(|place| missing.remove(place)).is_none()
        };
        for outdated in Vec::from_iter(history.extract_if(.., is_outdated)) {
            self.post_opposite(&outdated, None)?;
        }
        for (on, parts) in missing {
            let used = self.draft(TransactionKind::OverpaymentUsed, on, parts)?;
            self.post(used);
        }
        Ok(())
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
        let receipt = self.standing(receipt).map_or(receipt, |standing| standing.original_id());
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
        let transaction = self.next_id()?;
        let adjustments = &mut self.record.particulars.deferrals[index].adjustments;
        adjustments.insert(
            adjustments.partition_point(|earlier| earlier.dated_on <= on),
            DeferralAdjustment { transaction, dated_on: on, amount },
        );
        self.post_deferred(kind, kind.transactions().adjustment, on, amount)?;
        self.follow_deferral_change()?;
        Ok(transaction)
    }

    /// Takes a reversed deferral or adjustment out of the reckoning.
    pub(super) fn withdraw_deferral(&mut self, reversed: &Transaction) -> Result<(), LoanError> {
        for deferral in &mut self.record.particulars.deferrals {
            if deferral.transaction == reversed.original_id() && !deferral.adjustments.is_empty() {
                return Err(Objection::DeferralIsAdjusted.to("transaction"));
            }
            deferral.is_reversed |= deferral.transaction == reversed.original_id();
            deferral.adjustments.retain(|adjustment| adjustment.transaction != reversed.original_id());
        }
        match reversed.kind {
            TransactionKind::CapitalizedIncome => self.follow_plan(reversed.dated_on, None)?,
            TransactionKind::CapitalizedIncomeAdjustment => self.replay(None, Some(reversed.dated_on))?,
            _ => {}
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
        let (maturity, ties) = (self.maturity(), self.ties());
        self.amortize(kind, day, Treatment::Regular, |deferral| {
            Ok(deferral.earned_through(day, maturity, ties)? - deferral.amortized)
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
        let (mut earned, mut returned, mut shares) = (Money::ZERO, Money::ZERO, Vec::new());
        let (is_income, is_alone) = (treatment == Treatment::Regular, self.deferrals_of(kind).nth(1).is_none());
        let all = self.record.particulars.deferrals.iter_mut().enumerate();
        for (index, deferral) in all.filter(|(_, deferral)| deferral.kind == kind) {
            let amount = due(deferral)?;
            *if is_income { &mut deferral.amortized } else { &mut deferral.charged_off } += amount;
            (earned, returned) = (earned + amount.or_zero(), returned + (-amount).or_zero());
            // The first one's amortization is stored with the state, so that most nights leave the rest alone.
            self.changes.schedule_changed |= !amount.is_zero() && (index > 0 || !is_income);
            let account = self.product.rules.account_of_class(deferral.classification).filter(|_| is_income);
            if !amount.is_zero() && (account.is_some() || !is_alone) {
                shares.push(Share { deferral: deferral.transaction.number(), amount, account });
            }
        }
        if earned != returned || shares.iter().any(|share| share.account.is_some()) {
            let kinds = kind.transactions();
            let posted_as = if earned >= returned { kinds.amortization } else { kinds.amortization_adjustment };
            let (net, offset) = (earned.max(returned) - earned.min(returned), earned.min(returned));
            let amortization = self.draft(posted_as, on, kind.income(&self.product.rules)?.of(net))?;
            let id = self.post(Transaction { treatment, offset, shares: shares.into(), ..amortization });
            self.announce(id);
        }
        Ok(())
    }

    /// What a deferral has earned by one of the loan's transactions. Format 1 has not kept that for several fees.
    pub fn share_of(&self, deferral: &Deferral, posted: &Transaction) -> Option<Money> {
        let is_alone = || self.deferrals_of(deferral.kind).filter(|one| one.transaction < posted.id).eq([deferral]);
        let whole = if posted.kind.lowers_income() { -posted.amount() } else { posted.amount() };
        match &posted.shares[..] {
            _ if !deferral.kind.is_amortized_as(posted.kind) => None,
            [] => is_alone().then_some(whole),
            shares => {
                shares.iter().find(|share| share.deferral == deferral.transaction.number()).map(|share| share.amount)
            }
        }
    }

    /// The deferrals hold it already.
    fn post_deferred(
        &mut self,
        kind: DeferralKind,
        posted_as: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        self.check_date("date", on)?;
        if self.deferrals().iter().map(|deferral| 1 + deferral.adjustments.len()).sum::<usize>() > Self::MAX_DEFERRALS {
            return Err(LoanError::TooMany { what: "deferred fees and adjustments", limit: Self::MAX_DEFERRALS });
        }
        let amount = amount.positive("amount")?;
        match posted_as {
            TransactionKind::CapitalizedIncomeAdjustment => return self.service(posted_as, on, amount),
            TransactionKind::CapitalizedIncome => {
                (self.outstanding().total() + amount).within_limit()?;
                let income = self.draft(posted_as, on, Part::Principal.of(amount))?;
                let id = income.id;
                self.keep_agreed_schedule();
                return self.follow_plan(on, Some(income)).map(|()| self.announce(id));
            }
            _ => {}
        }
        let transaction = self.draft(posted_as, on, kind.income(&self.product.rules)?.of(amount))?;
        self.changes.schedule_changed = true;
        let id = self.post(transaction);
        Ok(self.announce(id))
    }
}
