//! Putting one of the tenant's charges on a loan.

use dayend_loans::{
    BusinessDate, ChargeAccrual, ChargeKind, ChargeOrder, ChargeTime, Currency, Loan, LoanError, Objection,
};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::id_within;
use crate::configuration::{self, ACCRUE_AFTER_MATURITY, CHARGE_ACCRUAL_DATE, SUBMITTED_DATE};
use crate::plumbing::register::find;
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Key, Refusal, RefusalKind, Result, Tenant, bail};
use crate::products::charges::{ChargeDefinition, ChargeDue};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewCharge {
    pub charge_id: i64,
    /// Of money or percent, as the charge says. Its own amount unless given.
    pub amount: Option<Decimal>,
    /// Only a charge on a given date heeds it.
    pub due_date: Option<BusinessDate>,
    /// No other charge of the loan may have it.
    pub external_id: Option<String>,
}

impl NewCharge {
    pub async fn order(&self, tenant: &Tenant, currency: Currency) -> Result<ChargeOrder> {
        let definition = find::<ChargeDefinition>(tenant, &Key::Id(self.charge_id)).await?.fields;
        definition.check_usable("chargeId", Some(currency))?;
        self.external_id.iter().try_for_each(|id| check_name("externalId", id))?;
        let time = match definition.due()? {
            ChargeDue::Date => ChargeTime::OnDate(self.due_date.ok_or_else(|| Refusal::missing("dueDate"))?),
            ChargeDue::Disbursement => ChargeTime::AtDisbursement,
            ChargeDue::Installment => ChargeTime::PerInstallment,
            ChargeDue::Tranche => ChargeTime::PerTranche(definition.price(definition.amount)?),
            ChargeDue::Overdue => bail!(Refusal::invalid("chargeId", "names a late fee, which only the close adds")),
        };
        let accrual = match time {
            ChargeTime::OnDate(_) => ChargeAccrual {
                when_added: configuration::choice(tenant, CHARGE_ACCRUAL_DATE).await? == SUBMITTED_DATE,
                at_once_after_maturity: configuration::is_on(tenant, ACCRUE_AFTER_MATURITY).await?,
            },
            _ => ChargeAccrual::default(),
        };
        Ok(ChargeOrder {
            kind: if definition.penalty { ChargeKind::Penalty } else { ChargeKind::Fee },
            price: definition.price(self.amount.unwrap_or(definition.amount))?,
            definition: self.charge_id as i32,
            external_id: self.external_id.clone(),
            time,
            accrual,
        })
    }
}

/// Returns its id. Its refusals have Apache Fineract's codes.
pub fn add(loan: &mut Loan, order: ChargeOrder) -> Result<i64, Refusal> {
    let base = if order.price.amount.code().0 == 4 { "interest" } else { "principal" };
    let index = loan.order_charge(order).map_err(|error| {
        let refusal =
            Refusal::of_loan(&error, &[("due_on", "dueDate"), ("external_id", "externalId"), ("charge", "chargeId")]);
        let (kind, code) = match error {
            LoanError::Refused { objection: Objection::AlreadyDisbursed, .. } => (
                RefusalKind::Forbidden,
                "error.msg.loanCharge.cannot.be.added.as.due.at.disbursement.and.loan.is.disbursed".into(),
            ),
            LoanError::Refused { objection: Objection::ShareOfMovingInstallment, .. } => (
                RefusalKind::Invalid,
                format!("validation.msg.loan.charges.installment.loancharge.with.calculation.type.{base}.not.allowed"),
            ),
            _ => return refusal,
        };
        Refusal::new(kind, &code, refusal).about("chargeId")
    })?;
    Ok(id_within(loan, index))
}

/// Its index, by its id or its external id.
pub fn index_of(loan: &Loan, key: &Key) -> Result<usize, Refusal> {
    let is_it = |&index: &usize| {
        let charge = &loan.charges()[index];
        *key == Key::Id(id_within(loan, index))
            || matches!(key, Key::Name(name) if charge.external_id.as_ref() == Some(name))
    };
    let mut first_shares = (0..loan.charges().len()).filter(|&index| !loan.charges()[index].is_later_share());
    first_shares.find(is_it).ok_or_else(|| Refusal::unknown("loan charge", format!("{key} on loan {}", loan.id())))
}
