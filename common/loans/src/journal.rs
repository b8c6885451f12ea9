use crate::{
    AccountId, Accounting, Money, Movement, Opening, Part, Product, ProductRules, Purpose, Transaction,
    TransactionKind, Treatment,
};

/// A debit and its credit. The amount is positive.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Transfer {
    pub debit: AccountId,
    pub credit: AccountId,
    pub amount: Money,
}

/// What one transaction books. It consists of transfers, so it cannot be unbalanced. No two have the same accounts.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct JournalEntry {
    transfers: Vec<Transfer>,
}

/// An account for each of principal, interest, fees and penalties.
type ByPart = [Purpose; 4];

impl Product {
    /// The reason for a loss may have an account of its own.
    fn account(&self, purpose: Purpose, treatment: Treatment) -> AccountId {
        let by_reason = match (purpose, treatment) {
            (Purpose::CreditLoss, Treatment::ChargedOffFor(place)) => {
                self.rules.charge_off_accounts.get(usize::from(place))
            }
            (Purpose::WriteOffs, Treatment::WrittenOffFor(place)) => {
                self.rules.write_off_accounts.get(usize::from(place))
            }
            _ => None,
        };
        by_reason.map_or(self.accounts[purpose], |mapped| mapped.account)
    }
}

impl JournalEntry {
    /// An amortization may credit and debit each account for income.
    pub const MOST_TRANSFERS: u64 = 2 * (ProductRules::MAX_CLASSIFIED_ACCOUNTS as u64 + 1);

    /// `passing` is the account that a change of owner goes through.
    pub(crate) fn of(product: &Product, transaction: &Transaction, passing: Option<AccountId>) -> Self {
        if let Some(passing) = passing {
            return Self::of_owner_transfer(product, transaction.movement(), passing);
        } else if transaction.shares.iter().all(|share| share.account.is_none()) {
            return Self::new(product, transaction.movement());
        }
        let (mut entry, usual) = (Self::default(), product.accounts[income_purpose(transaction.kind)]);
        for share in &transaction.shares {
            entry.transfer(product.accounts[Purpose::DeferredIncome], share.account.unwrap_or(usual), share.amount);
        }
        entry
    }

    pub(crate) fn of_opening(opening: &Opening) -> Self {
        let mut entry = Self::default();
        opening.balances.iter().for_each(|&(account, amount)| entry.transfer(account, opening.account, amount));
        entry
    }

    /// What a charge-off would take from each account, or has put into it, leaves through `passing` and comes back.
    fn of_owner_transfer(product: &Product, movement: Movement, passing: AccountId) -> Self {
        let (mut entry, Movement { treatment, overpayment, .. }) = (Self::default(), movement);
        let loss =
            Self::new(product, Movement { kind: TransactionKind::ChargeOff, overpayment: Money::ZERO, ..movement });
        let held = loss
            .transfers
            .iter()
            .map(|one| (if treatment.is_charged_off() { one.debit } else { one.credit }, one.amount));
        let overpaid = (product.rules.accounting != Accounting::None)
            .then(|| (product.accounts[Purpose::Overpayments], overpayment));
        for (account, amount) in held.chain(overpaid) {
            entry.transfer(passing, account, amount);
            entry.transfer(account, passing, amount);
        }
        entry
    }

    /// What a transaction changes of the balances, if all deferred income goes to the product's own accounts.
    pub fn new(product: &Product, Movement { kind, treatment, mut parts, mut overpayment, offset }: Movement) -> Self {
        use Purpose::*;
        use TransactionKind as Kind;

        let income = [Portfolio, InterestIncome, FeeIncome, PenaltyIncome];
        let receivables = match product.rules.accounting {
            Accounting::Accrual => [Portfolio, InterestReceivable, FeesReceivable, PenaltiesReceivable],
            Accounting::Cash => income,
            Accounting::None => return Self::default(),
        };
        // What was never income is no loss.
        if product.rules.accounting == Accounting::Cash && (kind.is_write_off() || kind.is_waiver()) {
            parts = if treatment.is_charged_off() { parts } else { Part::Principal.of(parts.principal) };
        }
        let loss = if treatment == Treatment::Fraud { FraudLoss } else { CreditLoss };
        let losses = [loss, ChargedOffInterest, ChargedOffFees, ChargedOffPenalties];
        // A charge-off has moved what is owed from the receivables to the losses.
        let (owed, received) =
            if treatment.is_charged_off() { (losses, [Recoveries; 4]) } else { (receivables, receivables) };
        let adjusted = if treatment.is_charged_off() {
            [ChargedOffFees, ChargedOffFees, ChargedOffFees, ChargedOffPenalties]
        } else {
            receivables
        };
        let recognized = match treatment {
            Treatment::Regular => income_purpose(kind),
            _ if treatment.is_written_off() => WriteOffs,
            _ => loss,
        };
        let (debits, credits): (ByPart, ByPart) = match kind {
            Kind::ContractTermination
            | Kind::ReAge
            | Kind::ReAmortize
            | Kind::AccrualActivity
            | Kind::Opening
            | Kind::OwnerTransfer => return Self::default(),
            Kind::Disbursement | Kind::Tranche => (receivables, [FundSource; 4]),
            Kind::InterestRefund | Kind::InterestPaymentWaiver => {
                ([InterestIncome; 4], if treatment.is_charged_off() { [ChargedOffInterest; 4] } else { receivables })
            }
            Kind::Repayment | Kind::DownPayment | Kind::PaidBeforeImport => ([FundSource; 4], received),
            Kind::MerchantIssuedRefund | Kind::PayoutRefund => ([FundSource; 4], owed),
            Kind::GoodwillCredit => ([Goodwill, GoodwillInterest, GoodwillFees, GoodwillPenalties], received),
            Kind::RepaymentAtDisbursement => ([FundSource; 4], income),
            Kind::RecoveryRepayment => ([FundSource; 4], [Recoveries; 4]),
            Kind::ChargeAdjustment => ([FeeIncome; 4], adjusted),
            Kind::PenaltyAdjustment => ([PenaltyIncome; 4], adjusted),
            Kind::CreditBalanceRefund | Kind::Chargeback => (owed, [FundSource; 4]),
            Kind::ChargeOff => (losses, receivables),
            Kind::WriteOff | Kind::RemainderWriteOff | Kind::WaiveCharges | Kind::WaiveInterest => {
                ([WriteOffs; 4], owed)
            }
            Kind::Accrual => (receivables, income),
            Kind::UnearnedRelease => (receivables, if treatment.is_charged_off() { losses } else { [WriteOffs; 4] }),
            Kind::AccrualAdjustment => (income, receivables),
            Kind::BuyDownFee => ([BuyDownExpense; 4], [DeferredIncome; 4]),
            Kind::BuyDownFeeAdjustment => ([DeferredIncome; 4], [BuyDownExpense; 4]),
            Kind::CapitalizedIncome => {
                (parts, overpayment) = (Part::Principal.of(parts.total() + overpayment), Money::ZERO);
                (receivables, [DeferredIncome; 4])
            }
            Kind::OverpaymentUsed => ([Overpayments; 4], receivables),
            Kind::CapitalizedIncomeAdjustment => ([DeferredIncome; 4], owed),
            Kind::BuyDownFeeAmortization | Kind::CapitalizedIncomeAmortization => {
                ([DeferredIncome; 4], [recognized; 4])
            }
            Kind::BuyDownFeeAmortizationAdjustment | Kind::CapitalizedIncomeAmortizationAdjustment => {
                ([recognized; 4], [DeferredIncome; 4])
            }
        };
        let mut entry = Self::default();
        let account = |purpose| product.account(purpose, treatment);
        let mut transfer = |debit, credit, amount| entry.transfer(account(debit), account(credit), amount);
        for ((part, debit), credit) in Part::ALL.into_iter().zip(debits).zip(credits) {
            transfer(debit, credit, parts[part]);
        }
        if kind.takes_overpayment() {
            transfer(Overpayments, credits[0], overpayment);
        } else {
            transfer(debits[0], Overpayments, overpayment);
        }
        if !kind.is_waiver() {
            transfer(debits[0], credits[0], offset);
            transfer(credits[0], debits[0], offset);
        }
        entry
    }

    pub fn transfers(&self) -> &[Transfer] {
        &self.transfers
    }

    /// Each debit, and each credit as a negative amount.
    pub fn lines(&self) -> impl Iterator<Item = (AccountId, Money)> {
        self.transfers
            .iter()
            .flat_map(|transfer| [(transfer.debit, transfer.amount), (transfer.credit, -transfer.amount)])
    }

    fn transfer(&mut self, debit: AccountId, credit: AccountId, amount: Money) {
        if amount.is_zero() {
            return;
        }
        let (debit, credit, amount) =
            if amount.is_positive() { (debit, credit, amount) } else { (credit, debit, -amount) };
        match self.transfers.iter_mut().find(|known| (known.debit, known.credit) == (debit, credit)) {
            Some(known) => known.amount += amount,
            None => self.transfers.push(Transfer { debit, credit, amount }),
        }
    }
}

/// Of an amortization.
fn income_purpose(kind: TransactionKind) -> Purpose {
    match kind {
        TransactionKind::CapitalizedIncomeAmortization | TransactionKind::CapitalizedIncomeAmortizationAdjustment => {
            Purpose::CapitalizedIncome
        }
        _ => Purpose::BuyDownIncome,
    }
}
