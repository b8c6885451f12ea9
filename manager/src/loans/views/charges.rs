use std::ops::Range;

use dayend_loans::{Charge, ChargeKind, Installment, Money, Origin};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::service::{Found, id_within};
use crate::plumbing::shapes::{Coded, Day};
use crate::products::charges::{ChargeDue, OF_THE_TRANCHE};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanCharge {
    pub id: i64,
    pub external_id: Option<String>,
    pub charge_id: Option<i32>,
    pub name: Option<String>,
    pub penalty: bool,
    pub charge_time_type: Coded,
    pub charge_calculation_type: Coded,
    pub percentage: Option<Decimal>,
    /// A charge at the disbursement or with each installment has none.
    pub due_date: Option<Day>,
    pub amount: Decimal,
    pub amount_paid: Decimal,
    pub amount_waived: Decimal,
    pub amount_adjusted: Decimal,
    pub amount_written_off: Decimal,
    pub amount_outstanding: Decimal,
    pub paid: bool,
    pub waived: bool,
}

pub fn views(Found { loan, catalog, .. }: &Found) -> Vec<LoanCharge> {
    let (major, paid) = (|amount| loan.currency().major(amount), loan.charges_paid());
    let written_off = |index: usize| {
        let charge = &loan.charges()[index];
        let installment = loan.installments().get(loan.index_of_charge(charge));
        let is_settled = !charge.is_at_disbursement() && installment.is_some_and(Installment::is_paid);
        if is_settled { charge.amount - charge.waived - paid[index] } else { Money::ZERO }
    };
    let view = |shares: Range<usize>| {
        let (index, charge) = (shares.start, &loan.charges()[shares.start]);
        let sum = |of: &dyn Fn(usize) -> Money| shares.clone().map(of).sum::<Money>();
        let (amount, waived) = (sum(&|share| loan.charges()[share].amount), sum(&|share| loan.charges()[share].waived));
        let (paid, written_off) = (sum(&|share| paid[share]), sum(&written_off));
        let (definition, due) = (charge.definition.and_then(|id| catalog.charges.get(&id.into())), due_of(charge));
        let code = charge.origin.price().map(|price| price.amount.code());
        let calculation = code
            .map(|code| if due == ChargeDue::Tranche && code.0 != 1 { OF_THE_TRANCHE } else { code.0 })
            .or(definition.map(|known| known.charge_calculation_type));
        LoanCharge {
            id: id_within(loan, index),
            external_id: charge.external_id.clone(),
            charge_id: charge.definition,
            name: definition.map(|known| known.name.clone()),
            charge_time_type: time_type(due),
            charge_calculation_type: calculation_type(calculation.unwrap_or(1)),
            percentage: code.filter(|code| code.0 != 1).map(|code| code.1),
            penalty: charge.kind == ChargeKind::Penalty,
            due_date: (loan.tranche_of(charge).map(|tranche| tranche.expected_on))
                .or(matches!(due, ChargeDue::Date | ChargeDue::Overdue).then_some(charge.due_on))
                .map(Day::from),
            amount: major(amount),
            amount_paid: major(paid),
            amount_waived: major(waived),
            amount_adjusted: major(loan.adjusted(index)),
            amount_written_off: major(written_off),
            amount_outstanding: major(amount - waived - paid - written_off),
            paid: paid == amount,
            waived: waived.is_positive(),
        }
    };
    loan.ordered_charges().map(view).collect()
}

pub fn due_of(charge: &Charge) -> ChargeDue {
    match charge.origin {
        Origin::Given | Origin::Share(_) => ChargeDue::Date,
        Origin::AtDisbursement(_) => ChargeDue::Disbursement,
        Origin::PerInstallment { .. } => ChargeDue::Installment,
        Origin::Late { .. } => ChargeDue::Overdue,
        Origin::PerTranche { .. } => ChargeDue::Tranche,
    }
}

fn time_type(due: ChargeDue) -> Coded {
    let (code, value) = match due {
        ChargeDue::Disbursement => ("disbursement", "disbursement"),
        ChargeDue::Tranche => ("tranchedisbursement", "each tranche"),
        ChargeDue::Date => ("specifiedDueDate", "given date"),
        ChargeDue::Installment => ("instalmentFee", "each installment"),
        ChargeDue::Overdue => ("overdueInstallment", "overdue installment"),
    };
    Coded::new(due as u8, format!("chargeTimeType.{code}"), value)
}

fn calculation_type(id: u8) -> Coded {
    let (code, value) = match id {
        2 => ("percent.of.amount", "percent of principal"),
        3 => ("percent.of.amount.and.interest", "percent of principal and interest"),
        4 => ("percent.of.interest", "percent of interest"),
        OF_THE_TRANCHE => ("percent.of.disbursement.amount", "percent of the tranche"),
        _ => ("flat", "flat"),
    };
    Coded::new(id, format!("chargeCalculationType.{code}"), value)
}
