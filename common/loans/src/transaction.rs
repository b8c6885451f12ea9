use crate::{BusinessDate, Money, Parts, TransactionId, TransactionKind};

/// A place in the history: a date, and a transaction's number.
pub type Place = (BusinessDate, i32);

/// The state of the loan that decides a transaction's accounts. The numbers are stored.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, strum::FromRepr)]
#[repr(i64)]
pub enum Treatment {
    #[default]
    Regular = 0,
    ChargedOff = 1,
    /// Charged off, and marked as fraud.
    Fraud = 2,
    WrittenOff = 3,
}

impl Treatment {
    pub(crate) fn is_charged_off(self) -> bool {
        matches!(self, Self::ChargedOff | Self::Fraud)
    }
}

/// A movement of money on a loan. None is ever changed: a reversal is a transaction with the opposite amounts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Transaction {
    pub id: TransactionId,
    pub kind: TransactionKind,
    pub treatment: Treatment,
    /// The day on which it counts.
    pub dated_on: BusinessDate,
    /// The business date on which it was posted, or the day being closed.
    pub booked_on: BusinessDate,
    pub parts: Parts,
    pub overpayment: Money,
    /// What has no net effect on the journal. Of a waiver, what was never booked as income; of an amortization,
    /// what one fee gives back while another earns it.
    pub offset: Money,
    pub reverses: Option<TransactionId>,
    /// For a reversal that someone asked for: the principal outstanding that the reversed transaction had left.
    pub balance_reversed: Option<Money>,
    /// For one that a replay posted anew: its very first transaction.
    pub replaces: Option<TransactionId>,
    /// The position in the chain of the business step that posted it.
    pub step: Option<i16>,
}

impl Transaction {
    pub fn amount(&self) -> Money {
        let unbooked = if self.kind == TransactionKind::WaiveCharges { self.offset } else { Money::ZERO };
        self.parts.total() + self.overpayment + unbooked
    }

    pub fn movement(&self) -> Movement {
        let Self { kind, treatment, parts, overpayment, offset, .. } = *self;
        Movement { kind, treatment, parts, overpayment, offset }
    }

    /// Whether it is part of the history that a change to the loan needs. What the nights post in bulk is not.
    pub fn is_servicing(&self) -> bool {
        use TransactionKind::*;
        match self.kind {
            Disbursement | RepaymentAtDisbursement | Accrual | AccrualAdjustment => false,
            BuyDownFeeAmortization | BuyDownFeeAmortizationAdjustment => self.treatment != Treatment::Regular,
            _ => true,
        }
    }

    /// The id by which it is known through all replays.
    pub fn original_id(&self) -> TransactionId {
        self.replaces.unwrap_or(self.id)
    }

    /// Transactions count in this order.
    pub fn place(&self) -> Place {
        (self.dated_on, self.original_id().number())
    }

    /// What it adds to the principal outstanding, if it is a kind that has a bearing on that.
    pub fn principal_change(&self) -> Option<Money> {
        match self.kind {
            TransactionKind::Disbursement | TransactionKind::CreditBalanceRefund => Some(self.parts.principal),
            kind if kind.is_payment() || kind.is_write_off() || kind == TransactionKind::WaiveCharges => {
                Some(-self.parts.principal)
            }
            TransactionKind::RepaymentAtDisbursement => Some(Money::ZERO),
            _ => None,
        }
    }

    /// Drops reversals and what they reversed, and puts the rest in the order in which they count.
    pub fn keep_standing(transactions: &mut Vec<Self>) {
        let mut reversed: Vec<_> = transactions.iter().filter_map(|transaction| transaction.reverses).collect();
        reversed.sort_unstable();
        transactions.retain(|t| t.reverses.is_none() && reversed.binary_search(&t.id).is_err());
        transactions.sort_by_key(Self::place);
    }
}

/// What the journal needs to know of a transaction, or of the sum of several of one kind and treatment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Movement {
    pub kind: TransactionKind,
    pub treatment: Treatment,
    pub parts: Parts,
    pub overpayment: Money,
    pub offset: Money,
}
