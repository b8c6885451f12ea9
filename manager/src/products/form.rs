//! A loan product in Apache Fineract's fields, and the rules that they come to.

use std::collections::{BTreeMap, BTreeSet};

use dayend_loans::{Accounting, Allocation, Caps, Currency, Frequency, OverdueCharge, ProductRules, Slot};
use dayend_store::{Catalog, Listing, NewProduct};
use dayend_tables::Cell;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::accounts::ProductAccounts;
use super::allocation::PaymentAllocation;
use super::buy_down::BuyDownOptions;
use super::charges::{ChargeDefinition, ChargeDue};
use super::delinquency::Bucket;
use super::income::{CAPITALIZED_MAPPINGS, IncomeOptions};
use super::limits::{Bounds, Limits};
use super::losses::{CHARGE_OFF_MAPPINGS, LossOptions, WRITE_OFF_MAPPINGS};
use super::options::ProductOptions;
use super::terms::{LoanTerms, Processing};
use super::tranches::TrancheOptions;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Link, choose, code_of};
use crate::plumbing::{Key, Refusal, Result, Tenant, ensure};

const MAX_NAME_CHARS: usize = 100;
const ACCOUNTING: [(u16, Accounting); 3] = [(1, Accounting::None), (2, Accounting::Cash), (3, Accounting::Accrual)];

/// What these fields are called where the loan rules refuse them.
pub const FIELD_NAMES: [(&str, &str); 32] = [
    ("allocation", "paymentAllocation"),
    ("annual_rate", "interestRatePerPeriod"),
    ("buy_down", "enableBuyDownFee"),
    ("capitalizes", "enableIncomeCapitalization"),
    ("charge_off", "chargeOffBehaviour"),
    ("charge_off_accounts", CHARGE_OFF_MAPPINGS),
    ("chargeback_order", "creditAllocation"),
    ("classified_accounts", CAPITALIZED_MAPPINGS),
    ("currency", "currencyCode"),
    ("down_payment", "disbursedAmountPercentageForDownPayment"),
    ("earns_on_disbursement_day", "interestRecognitionOnDisbursementDate"),
    ("fixed_length", "fixedLength"),
    ("frequency", "repaymentEvery"),
    ("full_term", "allowFullTermForTranche"),
    ("installment_multiple", "installmentAmountInMultiplesOf"),
    ("interest_free", "graceOnInterestCharged"),
    ("interest_grace", "graceOnInterestPayment"),
    ("interest_refunds", "supportedInterestRefundTypes"),
    ("late_fee", "charges"),
    ("leap_day", "daysInYearCustomStrategy"),
    ("most_outstanding", "outstandingLoanBalance"),
    ("most_tranches", "maxTrancheCount"),
    ("posts_activity", "enableAccrualActivityPosting"),
    ("principal_grace", "graceOnPrincipalPayment"),
    ("recalculation", "isInterestRecalculationEnabled"),
    ("repayments", "numberOfRepayments"),
    ("rest", "recalculationRestFrequencyType"),
    ("spares_overdue", "disallowInterestCalculationOnPastDue"),
    ("strategy", "transactionProcessingStrategyCode"),
    ("tolerance", "inArrearsTolerance"),
    ("tranches", "multiDisburseLoan"),
    ("write_off_accounts", WRITE_OFF_MAPPINGS),
];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanProduct {
    pub name: String,
    pub short_name: Option<String>,
    pub description: Option<String>,
    pub external_id: Option<String>,
    pub currency_code: Option<String>,
    /// The same for all products of a currency.
    pub digits_after_decimal: Option<u8>,
    #[serde(flatten)]
    pub terms: LoanTerms,
    #[serde(flatten)]
    pub bounds: Bounds,
    #[serde(flatten)]
    pub options: ProductOptions,
    #[serde(flatten)]
    pub buy_down: BuyDownOptions,
    #[serde(flatten)]
    pub tranches: TrancheOptions,
    #[serde(flatten)]
    pub losses: LossOptions,
    #[serde(flatten)]
    pub income: IncomeOptions,
    #[serde(flatten)]
    pub accounts: ProductAccounts,
    /// 1 none, 2 cash, 3 periodic accrual.
    pub accounting_rule: u16,
    pub delinquency_bucket_id: Option<i32>,
    /// A loan that is overdue for longer shows `isNPA`. It goes on earning.
    #[serde(rename = "overdueDaysForNPA")]
    pub overdue_days_for_npa: Option<u16>,
    #[serde(default)]
    pub charges: Vec<Link>,
    #[serde(default)]
    pub payment_allocation: Vec<PaymentAllocation>,
}

impl LoanProduct {
    /// As it was given, or as the rules of a product from the command line say.
    pub fn of(listing: &Listing) -> Result<Self> {
        let rules = &listing.product.rules;
        if !listing.details.is_empty() {
            let mut given: Self = serde_json::from_value(listing.details.clone().into())?;
            given.options.keep_late_fees = Some(rules.keeps_late_fees);
            return Ok(given);
        }
        Ok(Self {
            name: listing.product.name.clone(),
            short_name: None,
            description: None,
            external_id: None,
            currency_code: None,
            digits_after_decimal: None,
            terms: LoanTerms::of(rules),
            bounds: Bounds::default(),
            options: ProductOptions::of(rules),
            buy_down: rules.buy_down.map(BuyDownOptions::of).unwrap_or_default(),
            accounts: ProductAccounts::of(&listing.product.accounts),
            accounting_rule: code_of(rules.accounting, &ACCOUNTING).unwrap_or_default(),
            tranches: TrancheOptions::of(rules),
            losses: LossOptions::default(),
            income: IncomeOptions::of(rules),
            delinquency_bucket_id: listing.bucket,
            overdue_days_for_npa: None,
            charges: rules.overdue_charges.iter().map(|late_fee| Link { id: late_fee.id.into() }).collect(),
            payment_allocation: Vec::new(),
        })
    }

    pub fn currency(&self, catalog: &Catalog) -> Result<Option<Currency>, Refusal> {
        let Some(code) = &self.currency_code else { return Ok(None) };
        let named = |error| Refusal::of_loan(&error, &FIELD_NAMES);
        let usual = catalog.currency(code).map_err(named)?;
        let given = Currency::new(usual.code(), self.digits_after_decimal.unwrap_or(usual.decimals()))
            .map_err(|_| Refusal::invalid("digitsAfterDecimal", "must be at most 6"))?;
        match given == usual || !catalog.currencies.contains(&usual) {
            true => Ok(Some(given)),
            false => Err(Refusal::invalid(
                "digitsAfterDecimal",
                format!("must be the {} that the book keeps for {usual}", usual.decimals()),
            )),
        }
    }

    pub fn limits(&self, catalog: &Catalog) -> Result<Limits, Refusal> {
        self.limits_for(&self.terms, catalog)
    }

    /// A rate for the whole term is limited over the loan's own term.
    pub fn limits_for(&self, given: &LoanTerms, catalog: &Catalog) -> Result<Limits, Refusal> {
        let in_own_unit = LoanTerms { interest_rate_frequency_type: None, ..given.clone() };
        Ok(Limits::new(&self.bounds, self.currency(catalog)?, in_own_unit.rate_periods(&self.terms)?))
    }

    pub async fn read(&self, tenant: &Tenant, catalog: &Catalog) -> Result<NewProduct> {
        let accounting = choose("accountingRule", self.accounting_rule, &ACCOUNTING);
        let (accounting, mut problems) = (accounting.clone().unwrap_or_default(), Vec::from_iter(accounting.err()));
        let buy_down = self.buy_down.read(self.options.loan_schedule_type, &mut problems);
        let capitalizes = self.income.capitalizes(&mut problems);
        let deferrals = (buy_down.map(|rules| rules.paid_by_merchant), capitalizes.is_some());
        let accounts = self.accounts.read(catalog, accounting, deferrals, &mut problems);
        Refusal::all(problems)?;
        if let Some(bucket) = self.delinquency_bucket_id {
            find::<Bucket>(tenant, &Key::Id(bucket.into())).await?;
        }
        let (limits, terms) = (self.limits(catalog)?, &self.terms);
        limits.check_order()?;
        limits
            .check_values([terms.principal, terms.number_of_repayments.map(Decimal::from), terms.annual_rate(terms)?])
            .map_err(|error| Refusal::of_loan(&error, &FIELD_NAMES))?;
        let (overdue_charges, late_fee_caps) = self.late_fees(tenant, self.currency(catalog)?).await?;
        let (allocations, vertical_orders) = self.allocations()?;
        let rules = ProductRules {
            frequency: self.terms.frequency(Frequency::MONTHLY)?,
            method: self.terms.method(self.options.method()?)?,
            overdue_charges,
            late_fee_caps,
            keeps_late_fees: self.options.keep_late_fees.unwrap_or(true),
            allocations,
            vertical_orders,
            accounting,
            clauses: self.terms.clauses(self.options.clauses()?)?,
            tolerance: self.terms.in_arrears_tolerance.unwrap_or_default(),
            tranches: self.tranches.tranches()?,
            allowance: self.tranches.allowance()?,
            collects_down_payment: self.options.enable_auto_repayment_for_down_payment,
            classifies_installments: self.options.enable_installment_level_delinquency,
            buy_down,
            capitalizes,
            posts_activity: self.income.enable_accrual_activity_posting.unwrap_or_default(),
            classified_accounts: self.income.classified_accounts(tenant, catalog).await?,
            ..ProductRules::default()
        };
        let rules = self.losses.add_to(rules, tenant, catalog).await?;
        let grace = || terms.number_of_repayments.map_or(Ok(()), |repayments| rules.clauses.grace.check(repayments));
        rules.validate().and_then(|()| grace()).map_err(|error| Refusal::of_loan(&error, &FIELD_NAMES))?;
        let details = serde_json::from_value(serde_json::to_value(self)?)?;
        Ok(NewProduct { name: clean_name(&self.name)?, rules, accounts, bucket: self.delinquency_bucket_id, details })
    }

    async fn late_fees(
        &self,
        tenant: &Tenant,
        currency: Option<Currency>,
    ) -> Result<(Vec<OverdueCharge>, BTreeMap<i32, Caps>)> {
        let ids: BTreeSet<_> = self.charges.iter().map(|link| link.id).collect();
        ensure!(ids.len() == self.charges.len(), Refusal::invalid("charges", "names a charge twice"));
        let (mut late_fees, mut caps) = (Vec::new(), BTreeMap::new());
        for &Link { id } in &self.charges {
            let charge = find::<ChargeDefinition>(tenant, &Key::Id(id)).await?.fields;
            charge.check_usable("charges", currency)?;
            if charge.due()? == ChargeDue::Overdue {
                caps.extend(Some((id as i32, charge.caps())).filter(|_| charge.caps() != Caps::default()));
                late_fees.push(charge.as_late_fee(id)?);
            }
        }
        Ok((late_fees, caps))
    }

    /// With their orders of slots, if they are vertical.
    fn allocations(&self) -> Result<(Vec<Allocation>, Vec<[Slot; 12]>), Refusal> {
        let is_vertical = self.terms.loan_schedule_processing_type == Some(Processing::Vertical);
        let read = self.payment_allocation.iter().filter_map(|allocation| allocation.read(is_vertical).transpose());
        let (allocations, orders): (Vec<_>, Vec<_>) = read.collect::<Result<_, _>>()?;
        match (self.terms.is_advanced().unwrap_or(false), allocations.is_empty()) {
            (false, _) if is_vertical => {
                Err(Refusal::invalid("loanScheduleProcessingType", "needs the advanced-payment-allocation-strategy"))
            }
            (true, true) => Err(Refusal::missing("paymentAllocation")),
            (false, false) => {
                Err(Refusal::invalid("paymentAllocation", "needs the advanced-payment-allocation-strategy"))
            }
            _ => Ok((allocations, if is_vertical { orders } else { Vec::new() })),
        }
    }
}

/// Spelled as a cell of a loan file would be read.
pub fn clean_name(name: &str) -> Result<String> {
    let name = Cell::from_text(name).text().into_owned();
    let is_fit = (1..=MAX_NAME_CHARS).contains(&name.chars().count()) && !name.contains(char::is_control);
    ensure!(is_fit, Refusal::invalid("name", format!("needs 1 to {MAX_NAME_CHARS} printable characters")));
    Ok(name)
}
