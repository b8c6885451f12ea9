//! The fees and penalties of one loan.

use anyhow::{Result, ensure};
use dayend_loans::{BusinessDate, Charge, ChargeAmount, ChargeKind, Currency, Loan, Money, Origin};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Change, id_within};
use crate::api::catalog::ChargeDefinition;
use crate::api::register::find;
use crate::api::shapes::{Coded, Day, Done};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::loans::{self, Found};
use crate::service::{Key, Refusal, Tenant};

const ALL: &str = "/loans/{loan|external-id}/charges";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewCharge {
    pub charge_id: i64,
    /// Of money or percent, as the charge says. Its own amount unless given.
    pub amount: Option<Decimal>,
    pub due_date: Option<BusinessDate>,
}

impl NewCharge {
    pub(super) async fn definition(&self, tenant: &Tenant, currency: Currency) -> Result<ChargeDefinition> {
        let definition = find::<ChargeDefinition>(tenant, &Key::Id(self.charge_id)).await?.fields;
        definition.check_usable("chargeId", Some(currency))?;
        ensure!(
            !definition.is_late_fee()?,
            Refusal::invalid("chargeId", "names a late fee, which only the close adds")
        );
        Ok(definition)
    }

    pub(super) fn add_to(&self, loan: &mut Loan, definition: &ChargeDefinition) -> Result<usize, Refusal> {
        let named = |error| Refusal::of_loan(&error, &[("due_on", "dueDate")]);
        let value = self.amount.unwrap_or(definition.amount);
        let (amount, origin) = match definition.amount(value)? {
            ChargeAmount::Flat(amount) => (loan.currency().money("amount", amount), Origin::Given),
            _ if value > Decimal::ONE_HUNDRED => return Err(Refusal::invalid("amount", "must be at most 100 percent")),
            share => (share.on(loan.charge_base(), loan.currency()), Origin::Share(share)),
        };
        let kind = if definition.penalty { ChargeKind::Penalty } else { ChargeKind::Fee };
        let due_on = self.due_date.ok_or_else(|| Refusal::missing("dueDate"))?;
        let charge = Charge { origin, ..Charge::new(kind, due_on, amount.map_err(named)?) };
        loan.add_charge(charge.defined_by(self.charge_id as i32)).map_err(named)
    }
}

/// Add a fee or a penalty.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AddCharge {
    pub loan: Key,
    #[serde(flatten)]
    pub charge: NewCharge,
}

impl Operation for AddCharge {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, "CREATE_LOANCHARGE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let definition = self.charge.definition(context.tenant, change.found.loan.currency()).await?;
        let index = self.charge.add_to(&mut change.found.loan, &definition)?;
        change.finish(id_within(&change.found.loan, index)).await
    }
}

/// Forgive what is unpaid of a charge.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Waive {
    pub loan: Key,
    pub charge: i64,
}

impl Operation for Waive {
    type Reply = Done;
    const ROUTES: &[Route] =
        &[Route::post("/loans/{loan|external-id}/charges/{charge}", "WAIVE_LOANCHARGE").command("waive")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let loan = &change.found.loan;
        let index = (0..loan.charges().len()).find(|&index| id_within(loan, index) == self.charge);
        let index =
            index.ok_or_else(|| Refusal::unknown("loan charge", format!("{} on loan {}", self.charge, loan.id())))?;
        change.apply(|loan| loan.waive_charge(index))?;
        change.finish(self.charge).await
    }
}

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

pub(super) fn views(Found { loan, catalog, .. }: &Found) -> Vec<LoanCharge> {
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

/// List a loan's charges.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListCharges {
    pub loan: Key,
}

impl Operation for ListCharges {
    type Reply = Vec<LoanCharge>;
    const ROUTES: &[Route] = &[Route::get(ALL, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(views(&loans::find(context.tenant, &self.loan).await?).into())
    }
}
