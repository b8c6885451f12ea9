use dayend_loans::{Charge, ChargeKind, Money, Origin};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::service::{Found, id_within};
use crate::plumbing::shapes::{Coded, Day};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanCharge {
    pub id: i64,
    pub charge_id: Option<i32>,
    pub name: Option<String>,
    pub penalty: bool,
    pub charge_time_type: Coded,
    pub charge_calculation_type: Coded,
    pub due_date: Day,
    pub amount: Decimal,
    pub amount_paid: Decimal,
    pub amount_waived: Decimal,
    pub amount_written_off: Decimal,
    pub amount_outstanding: Decimal,
    pub paid: bool,
    pub waived: bool,
}

pub fn views(Found { loan, catalog, .. }: &Found) -> Vec<LoanCharge> {
    let major = |amount| loan.currency().major(amount);
    let view = |(index, (charge, paid)): (usize, (&Charge, Money))| {
        let unpaid = charge.amount - charge.waived - paid;
        let is_settled =
            loan.installments().get(loan.index_holding(charge.due_on)).is_some_and(|installment| installment.is_paid());
        let written_off = if is_settled { unpaid } else { Money::ZERO };
        let definition = charge.definition.and_then(|id| catalog.charges.get(&id.into()));
        let calculation = match charge.origin {
            Origin::Share(share) => share.code().0,
            _ => definition.map_or(1, |known| known.charge_calculation_type),
        };
        LoanCharge {
            id: id_within(loan, index),
            charge_id: charge.definition,
            name: definition.map(|known| known.name.clone()),
            charge_time_type: match charge.late_for() {
                Some(_) => Coded::new(9, "chargeTimeType.overdueInstallment", "overdue installment"),
                None => Coded::new(2, "chargeTimeType.specifiedDueDate", "given date"),
            },
            charge_calculation_type: calculation_type(calculation),
            penalty: charge.kind == ChargeKind::Penalty,
            due_date: charge.due_on.into(),
            amount: major(charge.amount),
            amount_paid: major(paid),
            amount_waived: major(charge.waived),
            amount_written_off: major(written_off),
            amount_outstanding: major(unpaid - written_off),
            paid: paid == charge.amount,
            waived: charge.waived.is_positive(),
        }
    };
    let all = loan.charges().iter().zip(loan.charges_paid()).enumerate();
    all.filter(|(_, (charge, _))| !charge.is_withdrawn()).map(view).collect()
}

fn calculation_type(id: u8) -> Coded {
    let (code, value) = match id {
        2 => ("percent.of.amount", "percent of principal"),
        3 => ("percent.of.amount.and.interest", "percent of principal and interest"),
        4 => ("percent.of.interest", "percent of interest"),
        _ => ("flat", "flat"),
    };
    Coded::new(id, format!("chargeCalculationType.{code}"), value)
}
