//! Putting one of the tenant's charges on a loan.

use dayend_loans::{BusinessDate, Charge, ChargeAmount, ChargeKind, Currency, Loan, Origin};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::register::find;
use crate::plumbing::{Key, Refusal, Result, Tenant, ensure};
use crate::products::charges::ChargeDefinition;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewCharge {
    pub charge_id: i64,
    /// Of money or percent, as the charge says. Its own amount unless given.
    pub amount: Option<Decimal>,
    pub due_date: Option<BusinessDate>,
}

impl NewCharge {
    pub async fn definition(&self, tenant: &Tenant, currency: Currency) -> Result<ChargeDefinition> {
        let definition = find::<ChargeDefinition>(tenant, &Key::Id(self.charge_id)).await?.fields;
        definition.check_usable("chargeId", Some(currency))?;
        ensure!(
            !definition.is_late_fee()?,
            Refusal::invalid("chargeId", "names a late fee, which only the close adds")
        );
        Ok(definition)
    }

    pub fn add_to(&self, loan: &mut Loan, definition: &ChargeDefinition) -> Result<usize, Refusal> {
        let named = |error| Refusal::of_loan(&error, &[("due_on", "dueDate")]);
        let value = self.amount.unwrap_or(definition.amount);
        let (amount, origin) = match definition.amount(value)? {
            ChargeAmount::Flat(amount) => (loan.currency().money("amount", amount), Origin::Given),
            _ if value > ChargeAmount::MOST_PERCENT => {
                return Err(Refusal::invalid("amount", "must be at most 100 percent"));
            }
            share => (share.on(loan.charge_base(), loan.currency()), Origin::Share(share)),
        };
        let kind = if definition.penalty { ChargeKind::Penalty } else { ChargeKind::Fee };
        let due_on = self.due_date.ok_or_else(|| Refusal::missing("dueDate"))?;
        let charge = Charge { origin, ..Charge::new(kind, due_on, amount.map_err(named)?) };
        loan.add_charge(charge.defined_by(self.charge_id as i32)).map_err(named)
    }
}
