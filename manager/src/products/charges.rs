//! The fees and penalties that products and loans choose from.

use dayend_loans::{Caps, ChargeAmount, Currency, Frequency, OverdueCharge, Price};
use dayend_store::{Entry, Register};
use dayend_tables::quoted;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::recast::Recast;
use crate::plumbing::register::{Registered, routes};
use crate::plumbing::shapes::{check_name, choose};
use crate::plumbing::{Context, Refusal, Result, Route, ensure};

/// The way of calculating that is a percentage of each tranche.
pub const OF_THE_TRANCHE: u8 = 5;
const NAMES: [(&str, &str); 4] =
    [("currency", "currencyCode"), ("late_fee", "amount"), ("min_cap", "minCap"), ("max_cap", "maxCap")];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeDefinition {
    pub name: String,
    pub currency_code: Option<String>,
    /// Of money, or percent.
    pub amount: Decimal,
    /// 1 at the disbursement, 2 on a given date, 8 with each installment, 9 on an overdue installment,
    /// 12 with each tranche.
    pub charge_time_type: u16,
    /// 1 flat; percent of 2 principal, 3 principal and interest, 4 interest, 5 the tranche.
    pub charge_calculation_type: u8,
    #[serde(default)]
    pub penalty: bool,
    #[serde(default)]
    pub active: bool,
    /// The unit in which a late fee repeats: 0 days, 1 weeks, 2 months, 3 years.
    pub fee_frequency: Option<u8>,
    pub fee_interval: Option<u16>,
    /// The least and the most money that a percentage comes to.
    pub min_cap: Option<Decimal>,
    pub max_cap: Option<Decimal>,
}

/// The numbers are Apache Fineract's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum ChargeDue {
    Disbursement = 1,
    Date = 2,
    Installment = 8,
    Overdue = 9,
    Tranche = 12,
}

impl ChargeDefinition {
    pub fn due(&self) -> Result<ChargeDue, Refusal> {
        use ChargeDue::*;
        choose(
            "chargeTimeType",
            self.charge_time_type,
            &[Disbursement, Date, Installment, Overdue, Tranche].map(|due| (due as u16, due)),
        )
    }

    pub fn caps(&self) -> Caps {
        Caps { min: self.min_cap, max: self.max_cap }
    }

    pub fn amount(&self, value: Decimal) -> Result<ChargeAmount, Refusal> {
        let (code, rule) = match (self.due()?, self.charge_calculation_type) {
            (ChargeDue::Tranche, OF_THE_TRANCHE) => return Ok(ChargeAmount::PercentOfPrincipal(value)),
            (ChargeDue::Tranche, code) => {
                (Some(code).filter(|&code| code == 1), "must be 1 or 5 for a charge with each tranche")
            }
            (_, code) => (Some(code), "must lie between 1 and 4"),
        };
        code.and_then(|code| ChargeAmount::from_code(code, value))
            .ok_or_else(|| Refusal::invalid("chargeCalculationType", rule))
    }

    pub fn price(&self, value: Decimal) -> Result<Price, Refusal> {
        Ok(Price { amount: self.amount(value)?, caps: self.caps() })
    }

    pub fn as_late_fee(&self, id: i64) -> Result<OverdueCharge, Refusal> {
        let repeats = |unit| {
            Frequency::from_code(unit, self.fee_interval.unwrap_or(1))
                .ok_or_else(|| Refusal::invalid("feeFrequency", "must lie between 0 and 3"))
        };
        Ok(OverdueCharge {
            id: id as i32,
            amount: self.amount(self.amount)?,
            repeats: self.fee_frequency.map(repeats).transpose()?,
        })
    }

    /// Whether a product or loan in this currency may take it.
    pub fn check_usable(&self, field: &str, currency: Option<Currency>) -> Result<(), Refusal> {
        match self.currency_code.as_deref().zip(currency) {
            _ if !self.active => {
                Err(Refusal::invalid(field, format!("names the charge {}, which is not active", quoted(&self.name))))
            }
            Some((own, other)) if !own.eq_ignore_ascii_case(other.code()) => {
                Err(Refusal::invalid(field, format!("names a charge in {own}, not in {other}")))
            }
            _ => Ok(()),
        }
    }
}

impl Registered for ChargeDefinition {
    const REGISTER: Register = Register::Charge;
    const NOUN: &str = "charge";
    const ROUTES: [Route; 4] = routes!("/charges", "/{id}", "CHARGE");
    const RECAST: Option<Recast> = Some(super::shape::charge);

    async fn complete(&mut self, _: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        check_name("name", &self.name)?;
        let named = |error| Refusal::of_loan(&error, &NAMES);
        self.currency_code.as_deref().map(Currency::from_iso).transpose().map_err(named)?;
        ensure!(self.fee_interval != Some(0), Refusal::invalid("feeInterval", "must be more than zero"));
        self.as_late_fee(0)?.validate().map_err(named)?;
        self.caps().validate().map_err(named)?;
        ensure!(
            self.caps() == Caps::default() || self.charge_calculation_type != 1,
            Refusal::invalid(
                if self.min_cap.is_some() { "minCap" } else { "maxCap" },
                "needs a charge that is a percentage"
            )
        );
        ensure!(
            !self.penalty || !matches!(self.due()?, ChargeDue::Disbursement | ChargeDue::Tranche),
            Refusal::by_rule(
                "charge.due.at.disbursement.cannot.be.penalty",
                "a charge at the disbursement cannot be a penalty"
            )
            .about("penalty")
        );
        match self.due()? == ChargeDue::Overdue {
            true => ensure!(
                self.penalty,
                Refusal::invalid("penalty", "must be true for a charge on an overdue installment")
            ),
            false => ensure!(
                self.fee_frequency.is_none(),
                Refusal::invalid("feeFrequency", "needs a charge on an overdue installment")
            ),
        }
        Ok(())
    }
}
