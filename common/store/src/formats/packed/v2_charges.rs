//! What format 2 adds to a loan's charges.

use dayend_loans as live;
use dayend_loans::{ChargeAmount, InstallmentId, LoanRecord, TransactionId};
use serde::{Deserialize, Serialize};

use super::values::{Number, date, day, decimal, each, money, number_of, optional};

#[derive(Serialize, Deserialize)]
pub(super) struct Charges {
    /// One for each charge.
    details: Vec<Details>,
    reliefs: Vec<Relief>,
}

#[derive(Serialize, Deserialize)]
struct Details {
    origin: Origin,
    accrues_early: bool,
    external_id: Option<String>,
}

#[derive(Serialize, Deserialize)]
enum Origin {
    Given,
    Share(Box<Price>),
    Late { charged_on: Option<i32>, was_accrued: bool },
    AtDisbursement(Box<Price>),
    PerInstallment { price: Box<Price>, installment: u16, is_first: bool },
    PerTranche { price: Box<Price>, tranche: u16 },
}

#[derive(Serialize, Deserialize)]
pub(super) struct Price {
    /// Apache Fineract's number for what it is a share of.
    base: u8,
    value: Number,
    caps: [Option<Number>; 2],
}

#[derive(Serialize, Deserialize)]
struct Relief {
    transaction: i32,
    charge: usize,
    amount: i64,
    is_waiver: bool,
}

impl Charges {
    pub(super) fn of(record: &LoanRecord) -> Self {
        let details = |charge: &live::Charge| {
            let origin = match charge.origin {
                live::Origin::Given => Origin::Given,
                live::Origin::Share(price) => Origin::Share(Price::of(price)),
                live::Origin::Late { charged_on, was_accrued, .. } => {
                    Origin::Late { charged_on: charged_on.map(day), was_accrued }
                }
                live::Origin::AtDisbursement(price) => Origin::AtDisbursement(Price::of(price)),
                live::Origin::PerTranche { price, tranche } => Origin::PerTranche { price: Price::of(price), tranche },
                live::Origin::PerInstallment { price, installment, is_first } => {
                    Origin::PerInstallment { price: Price::of(price), installment: installment.0, is_first }
                }
            };
            Details { origin, accrues_early: charge.accrues_early, external_id: charge.external_id.clone() }
        };
        let relief = |&live::Relief { transaction, charge, amount, is_waiver }: &live::Relief| Relief {
            transaction: transaction.number(),
            charge,
            amount: amount.minor(),
            is_waiver,
        };
        Self {
            details: record.charges.iter().map(details).collect(),
            reliefs: record.particulars.reliefs.iter().map(relief).collect(),
        }
    }

    pub(super) fn add_to(self, record: &mut LoanRecord) -> Option<()> {
        let (id, count) = (record.id, Some(record.charges.len()).filter(|&count| count == self.details.len())?);
        for (charge, Details { origin, accrues_early, external_id }) in record.charges.iter_mut().zip(self.details) {
            (charge.accrues_early, charge.external_id) = (accrues_early, external_id);
            charge.origin = match origin {
                Origin::Given => live::Origin::Given,
                Origin::Share(price) => live::Origin::Share(price.to_live()?),
                Origin::Late { charged_on, was_accrued } => live::Origin::Late {
                    installment: charge.late_for()?,
                    charged_on: optional(charged_on, date)?,
                    was_accrued,
                },
                Origin::AtDisbursement(price) => live::Origin::AtDisbursement(price.to_live()?),
                Origin::PerTranche { price, tranche } => live::Origin::PerTranche { price: price.to_live()?, tranche },
                Origin::PerInstallment { price, installment, is_first } => live::Origin::PerInstallment {
                    price: price.to_live()?,
                    installment: InstallmentId(installment),
                    is_first,
                },
            };
        }
        record.particulars.reliefs = each(self.reliefs, |Relief { transaction, charge, amount, is_waiver }| {
            let (transaction, amount) = (TransactionId::new(id, transaction).ok()?, money(amount)?);
            (charge < count).then_some(live::Relief { transaction, charge, amount, is_waiver })
        })?;
        Some(())
    }
}

impl Price {
    pub(super) fn of(live::Price { amount, caps }: live::Price) -> Box<Self> {
        let (base, value) = amount.code();
        Box::new(Self { base, value: number_of(value), caps: [caps.min, caps.max].map(|cap| cap.map(number_of)) })
    }

    pub(super) fn to_live(&self) -> Option<live::Price> {
        let [min, max] = self.caps.map(|cap| optional(cap, decimal));
        let amount = ChargeAmount::from_code(self.base, decimal(self.value)?)?;
        Some(live::Price { amount, caps: live::Caps { min: min?, max: max? } })
    }
}
