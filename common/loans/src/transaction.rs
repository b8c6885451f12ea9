use crate::{AccountId, BusinessDate, Money, Parts, TransactionId, TransactionKind};

/// A place in the history: a date, and a transaction's number.
pub type Place = (BusinessDate, i32);

/// The state of the loan that decides a transaction's accounts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Treatment {
    #[default]
    Regular,
    ChargedOff,
    /// Charged off, and marked as fraud.
    Fraud,
    WrittenOff,
    /// For the reason at this place of the product's accounts for charge-offs.
    ChargedOffFor(u8),
    /// For the reason at this place of the product's accounts for write-offs.
    WrittenOffFor(u8),
}

impl Treatment {
    /// It is stored.
    pub fn code(self) -> i16 {
        match self {
            Self::Regular => 0,
            Self::ChargedOff => 1,
            Self::Fraud => 2,
            Self::WrittenOff => 3,
            Self::ChargedOffFor(place) => 1_000 + i16::from(place),
            Self::WrittenOffFor(place) => 3_000 + i16::from(place),
        }
    }

    pub fn from_code(code: i64) -> Option<Self> {
        match code {
            0..=3 => Some([Self::Regular, Self::ChargedOff, Self::Fraud, Self::WrittenOff][code as usize]),
            1_000..3_000 => (code - 1_000).try_into().ok().map(Self::ChargedOffFor),
            _ => code.checked_sub(3_000)?.try_into().ok().map(Self::WrittenOffFor),
        }
    }

    pub(crate) fn is_charged_off(self) -> bool {
        matches!(self, Self::ChargedOff | Self::Fraud | Self::ChargedOffFor(_))
    }

    pub(crate) fn is_written_off(self) -> bool {
        matches!(self, Self::WrittenOff | Self::WrittenOffFor(_))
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
    /// Of an amortization. It has none if all is of the loan's only deferral, and goes to the product's account.
    pub shares: Box<[Share]>,
}

/// What one deferral earns by an amortization. It is negative if that gives income back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Share {
    /// The number of the deferral's first transaction.
    pub deferral: i32,
    pub amount: Money,
    /// Its classification's.
    pub account: Option<AccountId>,
}

impl Transaction {
    pub(crate) fn new(id: TransactionId, kind: TransactionKind, dated_on: BusinessDate, parts: Parts) -> Self {
        Self {
            id,
            kind,
            treatment: Treatment::Regular,
            dated_on,
            booked_on: dated_on,
            parts,
            overpayment: Money::ZERO,
            offset: Money::ZERO,
            reverses: None,
            balance_reversed: None,
            replaces: None,
            step: None,
            shares: Box::default(),
        }
    }

    pub fn amount(&self) -> Money {
        let unbooked = if self.kind.is_waiver() { self.offset } else { Money::ZERO };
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
            Disbursement
            | RepaymentAtDisbursement
            | Accrual
            | AccrualAdjustment
            | AccrualActivity
            | OwnerTransfer
            | Opening => false,
            BuyDownFeeAmortization
            | BuyDownFeeAmortizationAdjustment
            | CapitalizedIncomeAmortization
            | CapitalizedIncomeAmortizationAdjustment => self.treatment != Treatment::Regular,
            _ => true,
        }
    }

    /// Whether a step posts no second one of its kind and date in one night. It may accrue the charges of several
    /// installments apart, replace an activity, or settle two transfers.
    pub fn is_once_a_night(&self) -> bool {
        use TransactionKind::*;
        let may_repeat = matches!(self.kind, AccrualActivity | OwnerTransfer)
            || (self.kind == Accrual && self.parts.interest.is_zero());
        !may_repeat && !self.is_servicing() && self.reverses.is_none()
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
            kind if kind.is_disbursement() || kind.takes_overpayment() => Some(self.parts.principal),
            kind if kind.is_payment() || kind.is_write_off() || kind.is_waiver() => Some(-self.parts.principal),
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
