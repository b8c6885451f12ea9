//! Selling a loan and buying it back. The lender goes on servicing it.

use super::Loan;
use crate::LoanStatus::{Active, Overpaid};
use crate::TransferStatus::{ActiveIntermediate, Buyback, BuybackIntermediate, Cancelled, Declined, Pending};
use crate::{
    BusinessDate, Deal, Event, LoanError, Money, Objection, OwnerTransfer, Parts, Settlement, Transaction,
    TransactionId, TransactionKind, TransferReason, TransferRequest, TransferStatus, Treatment,
};

impl Loan {
    const MAX_TRANSFER_STAGES: usize = 1_000;

    /// In the order in which they were made.
    pub fn transfers(&self) -> &[OwnerTransfer] {
        &self.record.particulars.transfers
    }

    /// The place of the stage by which an investor owns it now.
    pub fn ownership(&self) -> Option<usize> {
        self.transfers().iter().rposition(|one| one.is_open() && one.status.is_owned())
    }

    pub fn owner(&self) -> Option<&str> {
        self.ownership().map(|index| self.transfers()[index].deal.owner.as_str())
    }

    /// Who owned it when a transaction was posted. What a sale itself posts is nobody's.
    pub fn owner_at(&self, transaction: TransactionId) -> Option<&str> {
        let settled = self.transfers().iter().filter_map(|one| Some((one, one.settlement?)));
        let begun = settled.filter(|(_, settlement)| settlement.begins_with <= transaction.number());
        let (last, settlement) = begun.max_by_key(|(_, settlement)| settlement.transaction)?;
        last.parties()[1].filter(|_| settlement.transaction < transaction)
    }

    /// The place of the stage that a transaction has settled.
    pub fn transfer_settled_by(&self, transaction: TransactionId) -> Option<usize> {
        self.transfers().iter().position(|one| one.settlement.is_some_and(|its| its.transaction == transaction))
    }

    /// Returns the place of the request. A buyback takes its owner and price from the sale.
    /// `is_delayed` tells whether the product's loans are sold through an intermediary.
    pub fn request_transfer(
        &mut self,
        request: TransferRequest,
        mut deal: Deal,
        is_delayed: bool,
    ) -> Result<usize, LoanError> {
        let refuse = |rule: &'static str| Err(Objection::NoTransfer(rule).to("loan"));
        let (today, open) = (self.booking.today, Vec::from_iter(self.transfers().iter().filter(|one| one.is_open())));
        if deal.settles_on < today {
            return Err(Objection::NoTransfer("must not be before the business date").to("settles_on"));
        } else if self.transfers().len() >= Self::MAX_TRANSFER_STAGES {
            return Err(LoanError::TooMany { what: "stages of sales and buybacks", limit: Self::MAX_TRANSFER_STAGES });
        }
        let statuses = Vec::from_iter(open.iter().map(|one| one.status));
        let status = match (request, is_delayed, &statuses[..]) {
            (TransferRequest::IntermediarySale, false, _) => return refuse("has no product with delayed settlement"),
            (TransferRequest::IntermediarySale, true, [] | [TransferStatus::Active]) => {
                TransferStatus::PendingIntermediate
            }
            (TransferRequest::Sale, false, [] | [TransferStatus::Active])
            | (TransferRequest::Sale, _, [ActiveIntermediate]) => Pending,
            (TransferRequest::Sale, true, [] | [TransferStatus::Active]) => {
                return refuse("must be sold to an intermediary first");
            }
            (TransferRequest::Buyback, _, [TransferStatus::Active]) | (TransferRequest::Buyback, false, [Pending]) => {
                Buyback
            }
            (TransferRequest::Buyback, _, [ActiveIntermediate]) => BuybackIntermediate,
            (TransferRequest::Buyback, _, []) => return refuse("is not sold"),
            _ => return refuse("has a transfer that is not settled yet; cancel that first"),
        };
        if let (TransferRequest::Buyback, [sale]) = (request, &open[..]) {
            if deal.settles_on < sale.deal.settles_on {
                return Err(Objection::NoTransfer("must not be before that of the sale").to("settles_on"));
            }
            let Deal { owner, price_ratio, group, .. } = sale.deal.clone();
            deal =
                Deal { previous_owner: Some(owner.clone()), owner, price_ratio, group: deal.group.or(group), ..deal };
        } else if statuses == [ActiveIntermediate] {
            deal.previous_owner = self.owner().map(str::to_owned);
        }
        Ok(self.add_stage(OwnerTransfer { deal, status, reason: None, from: today, until: None, settlement: None }))
    }

    /// Only the latest open request can go. Returns the place of the cancellation.
    pub fn cancel_transfer(&mut self, index: usize) -> Result<usize, LoanError> {
        if self.open_requests().last() != Some(&index) {
            return Err(Objection::NoTransfer("is not the latest request that is still open").to("transfer"));
        }
        let (today, request) = (self.booking.today, &mut self.record.particulars.transfers[index]);
        request.until = Some(today);
        let cancelled =
            OwnerTransfer { status: Cancelled, reason: Some(TransferReason::UserRequested), ..request.clone() };
        Ok(self.add_stage(cancelled))
    }

    /// An earlier date counts too, since a loan's first night is not always the first after its request.
    pub fn settle_transfers_through(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        while !self.transfers().is_empty() {
            let settles_on = |index: usize| self.transfers()[index].deal.settles_on;
            match self.open_requests()[..] {
                [sale, buyback] if settles_on(sale) == settles_on(buyback) && settles_on(sale) <= day => {
                    self.cancel_both([sale, buyback], day);
                }
                [first, ..] if settles_on(first) <= day => self.settle_transfer(first, day)?,
                _ => break,
            }
        }
        Ok(())
    }

    /// When a loan has ended, its requests wait no longer.
    pub(super) fn settle_transfers_at_end(&mut self) -> Result<(), LoanError> {
        let (open, today, deal) = (self.open_requests(), self.booking.on, |index: usize| &self.transfers()[index].deal);
        match open[..] {
            [first, ..] if !deal(first).terms.settles_at_end => {}
            [sale, buyback] if deal(sale).settles_on == deal(buyback).settles_on => {
                self.cancel_both([sale, buyback], today);
            }
            _ => {
                for index in open {
                    match self.transfers()[index].status.request() {
                        Some(TransferRequest::Buyback) => self.settle_transfer(index, today)?,
                        _ => self.decline(index, today),
                    }
                }
            }
        }
        Ok(())
    }

    fn open_requests(&self) -> Vec<usize> {
        let all = self.transfers().iter().enumerate();
        all.filter(|(_, one)| one.is_open() && one.status.request().is_some()).map(|(index, _)| index).collect()
    }

    fn settle_transfer(&mut self, index: usize, on: BusinessDate) -> Result<(), LoanError> {
        let (request, ownership) = (self.transfers()[index].clone(), self.ownership());
        let is_buyback = request.status.request() == Some(TransferRequest::Buyback);
        let is_second_sale = ownership.is_some_and(|owned| self.transfers()[owned].status == ActiveIntermediate);
        if is_buyback && ownership.is_none() {
            self.end_unsettled(index, on, Cancelled, TransferReason::Unsold);
            return Ok(());
        } else if !is_buyback && !is_second_sale && self.outstanding().is_zero() {
            self.decline(index, on);
            return Ok(());
        }
        let begins_with = self.state().transactions + 1;
        if !is_buyback && self.is_performing() {
            self.recognize_deferrals(on, Treatment::Regular)?;
        }
        let (owed, overpaid) = (self.owed_to_owner(&request.deal, on)?, self.record.ledger.overpaid);
        let (draft, treatment) =
            (self.draft(TransactionKind::OwnerTransfer, on, owed)?, self.treatment_of(TransactionKind::ChargeOff));
        let transaction = self.post(Transaction { overpayment: overpaid, treatment, ..draft });
        let settlement = Some(Settlement { transaction, begins_with, owed, overpaid });
        for ended in ownership.into_iter().chain([index]) {
            self.record.particulars.transfers[ended].until = Some(on);
        }
        let settled = if is_buyback {
            self.record.particulars.transfers[index].settlement = settlement;
            self.changes.schedule_changed = true;
            index
        } else {
            let status = if request.status == Pending { TransferStatus::Active } else { ActiveIntermediate };
            let previous_owner = ownership.map(|owned| self.transfers()[owned].deal.owner.clone());
            let deal = Deal { previous_owner, ..request.deal };
            self.add_stage(OwnerTransfer { deal, status, from: on + 1, settlement, ..request })
        };
        self.tell_of_transfer(request.status, settled);
        self.raise(Event::Snapshot { amount: self.currency().major(self.outstanding().total()) });
        Ok(())
    }

    fn owed_to_owner(&self, deal: &Deal, on: BusinessDate) -> Result<Parts, LoanError> {
        let owed = self.outstanding();
        let interest = match self.state().status {
            Active if deal.terms.takes_earned_interest => self.unpaid_interest_through(on)?,
            Active => owed.interest,
            _ => Money::ZERO,
        };
        Ok(Parts { interest, ..owed })
    }

    fn decline(&mut self, index: usize, on: BusinessDate) {
        let is_overpaid = self.state().status == Overpaid;
        let reason = if is_overpaid { TransferReason::BalanceNegative } else { TransferReason::BalanceZero };
        self.end_unsettled(index, on, Declined, reason);
    }

    fn cancel_both(&mut self, requests: [usize; 2], on: BusinessDate) {
        requests
            .into_iter()
            .for_each(|index| self.end_unsettled(index, on, Cancelled, TransferReason::SamedayTransfers));
    }

    fn end_unsettled(&mut self, index: usize, on: BusinessDate, status: TransferStatus, reason: TransferReason) {
        let request = &mut self.record.particulars.transfers[index];
        request.until = Some(on);
        let (asked, ended) =
            (request.status, OwnerTransfer { status, reason: Some(reason), from: on, ..request.clone() });
        let ended = self.add_stage(ended);
        self.tell_of_transfer(asked, ended);
    }

    fn tell_of_transfer(&mut self, asked: TransferStatus, index: usize) {
        if let Some(request) = asked.request() {
            let (currency, outcome) = (self.currency(), Box::new(self.transfers()[index].clone()));
            self.raise(Event::OwnershipTransferred { request, outcome, currency });
        }
    }

    fn add_stage(&mut self, stage: OwnerTransfer) -> usize {
        self.record.particulars.transfers.push(stage);
        self.changes.schedule_changed = true;
        self.transfers().len() - 1
    }
}
