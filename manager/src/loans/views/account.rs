use dayend_loans::LoanStatus::{self, Active, Approved, Closed, Overpaid, Submitted, WrittenOff};
use dayend_loans::{BusinessDate, Loan, LoanId};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::charges::LoanCharge;
use super::delinquency::{Delinquent, RangeView};
use super::schedule::RepaymentSchedule;
use super::summary::Summary;
use super::tranches::LoanTranche;
use super::transactions::LoanTransaction;
use super::variations::TermVariation;
use crate::loans::service::Found;
use crate::plumbing::codes::{AMORTIZATION, INTEREST, INTEREST_PERIOD, LOAN_TYPE, TERM_FREQUENCY};
use crate::plumbing::shapes::{Coded, Day, LoanCurrency};
use crate::plumbing::{Result, Tenant};
use crate::products::terms::LoanTerms;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanAccount {
    pub id: LoanId,
    pub account_no: String,
    pub external_id: Option<String>,
    pub status: LoanAccountStatus,
    /// 900 while its contract is terminated.
    pub sub_status: Option<Coded>,
    pub client_id: Option<i64>,
    pub client_name: Option<String>,
    /// The loan's own, if it has no client.
    pub client_office_id: i64,
    pub loan_type: Option<Coded>,
    pub loan_product_id: Option<i32>,
    pub loan_product_name: String,
    pub currency: LoanCurrency,
    pub principal: Decimal,
    pub proposed_principal: Decimal,
    pub approved_principal: Option<Decimal>,
    /// The principal less the fees that are due at the disbursement.
    pub net_disbursal_amount: Decimal,
    pub number_of_repayments: u16,
    /// How many installments it has now, without down payments and the one after maturity.
    pub actual_no_term: usize,
    pub multi_disburse_loan: bool,
    pub repayment_every: u16,
    pub repayment_frequency_type: Coded,
    pub term_frequency: u32,
    pub term_period_frequency_type: Option<Coded>,
    pub amortization_type: Option<Coded>,
    pub interest_type: Option<Coded>,
    pub interest_calculation_period_type: Option<Coded>,
    pub transaction_processing_strategy_code: Option<String>,
    pub annual_interest_rate: Decimal,
    pub timeline: Timeline,
    pub summary: Summary,
    pub total_overpaid: Decimal,
    pub in_arrears: bool,
    /// Whether it is overdue for longer than its product's `overdueDaysForNPA`.
    #[serde(rename = "isNPA")]
    pub is_npa: bool,
    pub charged_off: bool,
    pub fraud: bool,
    pub enable_buy_down_fee: bool,
    pub enable_income_capitalization: bool,
    pub last_closed_business_date: Option<Day>,
    pub delinquency_range: Option<RangeView>,
    pub delinquent: Delinquent,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repayment_schedule: Option<RepaymentSchedule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transactions: Option<Vec<LoanTransaction>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub charges: Option<Vec<LoanCharge>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub disbursement_details: Option<Vec<LoanTranche>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loan_term_variations: Option<Vec<TermVariation>>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanAccountStatus {
    #[serde(flatten)]
    pub coded: Coded,
    pub pending_approval: bool,
    pub waiting_for_disbursal: bool,
    pub active: bool,
    pub closed_obligations_met: bool,
    pub closed_written_off: bool,
    /// Either of the two.
    pub closed: bool,
    pub overpaid: bool,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Timeline {
    pub submitted_on_date: Option<Day>,
    pub approved_on_date: Option<Day>,
    pub rejected_on_date: Option<Day>,
    pub expected_disbursement_date: Day,
    pub actual_disbursement_date: Option<Day>,
    pub expected_maturity_date: Day,
    /// The day on which it was repaid or written off, or else the expected one.
    pub actual_maturity_date: Day,
    pub charged_off_on_date: Option<Day>,
    pub write_off_on_date: Option<Day>,
    pub closed_on_date: Option<Day>,
}

impl LoanAccount {
    /// Without its associations. `looks_ahead` tells whether its next payment is one that is not due yet.
    pub async fn of(tenant: &Tenant, found: &Found, looks_ahead: bool) -> Result<Self> {
        let Found { loan, identity, catalog, .. } = found;
        let (terms, state, record, currency) = (loan.terms(), loan.state(), loan.record(), loan.currency());
        let (application, (unit, every)) = (record.particulars.application, terms.frequency.code());
        let (approval, unit_name) =
            (application.and_then(|application| application.approval), ["days", "weeks", "months"][usize::from(unit)]);
        let timeline = Timeline {
            submitted_on_date: application.map(|application| application.submitted_on.into()),
            approved_on_date: approval.map(|(on, _)| on.into()),
            rejected_on_date: application.and_then(|application| application.rejected_on).map(Day::from),
            expected_disbursement_date: application
                .map_or(terms.disbursed_on, |application| application.expected_on)
                .into(),
            actual_disbursement_date: state.status.is_disbursed().then(|| terms.disbursed_on.into()),
            expected_maturity_date: loan.maturity().into(),
            actual_maturity_date: ended_on(loan).unwrap_or(loan.maturity()).into(),
            charged_off_on_date: record.ledger.charged_off_on.map(Day::from),
            write_off_on_date: record.ledger.written_off_on.map(Day::from),
            closed_on_date: ended_on(loan)
                .filter(|_| state.status != Overpaid)
                .or(application.and_then(|application| application.rejected_on))
                .map(Day::from),
        };
        let principal = loan.lent_through(BusinessDate::LAST);
        let terminated = |_| Coded::new(900_i16, "loanSubStatusType.contractTermination", "contract termination");
        let (listing, coded) = (catalog.products.get(&loan.product().id), LoanTerms::of_loan(loan));
        let days_until_npa = listing.and_then(|listing| listing.details.get("overdueDaysForNPA")?.as_i64());
        Ok(Self {
            id: loan.id(),
            client_office_id: identity.office,
            loan_type: LOAN_TYPE.find(1),
            term_frequency: u32::from(every) * u32::from(terms.repayments),
            term_period_frequency_type: TERM_FREQUENCY.find(unit),
            amortization_type: coded.amortization_type.and_then(|id| AMORTIZATION.find(id)),
            interest_type: coded.interest_type.and_then(|id| INTEREST.find(id)),
            interest_calculation_period_type: coded
                .interest_calculation_period_type
                .and_then(|id| INTEREST_PERIOD.find(id)),
            transaction_processing_strategy_code: coded.transaction_processing_strategy_code,
            is_npa: days_until_npa.is_some_and(|days| days > 0 && i64::from(loan.past_due_days(found.today)) > days),
            sub_status: record.ledger.terminated_on.map(terminated),
            actual_no_term: loan.regular().count(),
            multi_disburse_loan: loan.product().rules.tranches.is_some(),
            account_no: format!("{:09}", loan.id().0),
            external_id: identity.external_id.clone(),
            status: LoanAccountStatus::of(state.status),
            client_id: identity.client,
            client_name: identity.borrower.clone(),
            loan_product_id: listing.map(|listing| listing.number),
            loan_product_name: loan.product().name.clone(),
            currency: currency.into(),
            principal: currency.major(principal),
            proposed_principal: currency.major(application.map_or(terms.principal, |application| application.proposed)),
            approved_principal: approval.map(|(_, amount)| currency.major(amount)),
            net_disbursal_amount: currency.major(
                principal
                    - if state.status.is_disbursed() { loan.fees_collected() } else { loan.fees_at_disbursement() },
            ),
            number_of_repayments: terms.repayments,
            repayment_every: every,
            repayment_frequency_type: Coded::new(
                unit,
                format!("repaymentFrequency.periodFrequencyType.{unit_name}"),
                unit_name,
            ),
            annual_interest_rate: terms.annual_rate_percent,
            timeline,
            summary: if state.status.is_disbursed() {
                Summary::of(tenant, loan, found.today).await?
            } else {
                Summary::default()
            },
            total_overpaid: currency.major(record.ledger.overpaid),
            in_arrears: loan.arrears_beyond_grace(found.today).since.is_some(),
            charged_off: record.ledger.charged_off_on.is_some(),
            fraud: record.particulars.is_fraud,
            enable_income_capitalization: loan.product().rules.capitalizes.is_some(),
            enable_buy_down_fee: loan.product().rules.buy_down.is_some(),
            last_closed_business_date: state.closed_through.map(Day::from),
            delinquency_range: state.range.and_then(|range| RangeView::of(catalog, range)),
            delinquent: Delinquent::of(found, looks_ahead)?,
            repayment_schedule: None,
            transactions: None,
            charges: None,
            disbursement_details: None,
            loan_term_variations: None,
        })
    }
}

fn ended_on(loan: &Loan) -> Option<BusinessDate> {
    match loan.state().status {
        WrittenOff => loan.record().ledger.written_off_on,
        Closed | Overpaid => loan.installments().iter().filter_map(|installment| installment.settled_on).max(),
        _ => None,
    }
}

impl LoanAccountStatus {
    pub fn of(status: LoanStatus) -> Self {
        let code = match status {
            Submitted => "submitted.and.pending.approval",
            Closed => "closed.obligations.met",
            WrittenOff => "closed.written.off",
            other => other.name(),
        };
        let [pending_approval, waiting_for_disbursal, active, closed_obligations_met, closed_written_off, overpaid] =
            [Submitted, Approved, Active, Closed, WrittenOff, Overpaid].map(|one| one == status);
        Self {
            coded: Coded::new(status.code(), format!("loanStatusType.{code}"), status.name()),
            pending_approval,
            waiting_for_disbursal,
            active,
            closed_obligations_met,
            closed_written_off,
            closed: closed_obligations_met || closed_written_off,
            overpaid,
        }
    }
}
