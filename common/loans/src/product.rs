use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Accounts, Allocation, Caps, DelinquencyRange, Frequency, LoanError, Method, OverdueCharge, Part, Price,
    ScheduleType, TransactionKind,
};

/// Names one version of a product. A loan keeps the version that it was made with.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ProductId(pub i32);

/// A kind of loan: how it calculates, when it counts as delinquent, and where it is booked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Product {
    pub id: ProductId,
    pub name: String,
    pub rules: ProductRules,
    /// The product's delinquency bucket.
    pub ranges: Vec<DelinquencyRange>,
    pub accounts: Accounts,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ProductRules {
    /// For loans that name none.
    pub frequency: Frequency,
    pub method: Method,
    pub overdue_charges: Vec<OverdueCharge>,
    /// By the id of a late fee that is a percentage.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub late_fee_caps: BTreeMap<i32, Caps>,
    /// Whether a late fee stands although a payment that is entered later shows that it was not owed.
    pub keeps_late_fees: bool,
    /// Without any, payments go the standard way.
    pub allocations: Vec<Allocation>,
    /// Whether a down payment counts as received when the loan is paid out.
    pub collects_down_payment: bool,
    pub classifies_installments: bool,
    pub buy_down: Option<BuyDownRules>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BuyDownRules {
    /// Interest or fees.
    pub income: Part,
    pub paid_by_merchant: bool,
}

impl Default for ProductRules {
    /// Monthly, progressive, equal installments, 30/360, no late fee.
    fn default() -> Self {
        Self {
            frequency: Frequency::MONTHLY,
            method: Method::default(),
            overdue_charges: Vec::new(),
            late_fee_caps: BTreeMap::new(),
            keeps_late_fees: false,
            allocations: Vec::new(),
            collects_down_payment: false,
            classifies_installments: false,
            buy_down: None,
        }
    }
}

impl ProductRules {
    const MAX_OVERDUE_CHARGES: usize = 20;

    pub fn validate(&self) -> Result<(), LoanError> {
        self.method.validate()?;
        Allocation::validate_all(&self.allocations)?;
        if self.frequency.is_empty() {
            return Err(LoanError::invalid("frequency", "must be at least one day"));
        }
        if let Some(BuyDownRules { income, .. }) = self.buy_down
            && (self.method.schedule != ScheduleType::Progressive || !matches!(income, Part::Interest | Part::Fees))
        {
            return Err(LoanError::invalid(
                "buy_down",
                "needs a progressive schedule, and is income as interest or fees",
            ));
        }
        if self.overdue_charges.len() > Self::MAX_OVERDUE_CHARGES {
            return Err(LoanError::invalid(
                "late_fee",
                format!("can be given at most {} times", Self::MAX_OVERDUE_CHARGES),
            ));
        }
        self.late_fee_caps.values().try_for_each(|caps| caps.validate())?;
        self.overdue_charges.iter().try_for_each(OverdueCharge::validate)
    }

    pub(crate) fn price_of(&self, late_fee: &OverdueCharge) -> Price {
        Price { amount: late_fee.amount, caps: self.late_fee_caps.get(&late_fee.id).copied().unwrap_or_default() }
    }

    pub(crate) fn allocation(&self, kind: TransactionKind) -> Allocation {
        let find = |kind| self.allocations.iter().find(|allocation| allocation.kind == kind);
        *find(Some(if kind.is_charge_adjustment() { TransactionKind::ChargeAdjustment } else { kind }))
            .or_else(|| find(None))
            .unwrap_or(&Allocation::STANDARD)
    }
}
