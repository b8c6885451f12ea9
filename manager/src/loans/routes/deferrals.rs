//! Buy down fees and capitalized income.

use dayend_loans::DeferralKind::{BuyDownFee, CapitalizedIncome};
use dayend_loans::{BusinessDate, Deferral, DeferralKind, Loan, LoanId, Money, Transaction, TransactionId};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::transactions::{ALL, NAMES, ONE};
use crate::loans::change::Change;
use crate::loans::notes::Notes;
use crate::loans::service;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, RefusalKind, Result, Route, ensure};
use crate::products::income::check_classification;

/// Post a merchant's buy down fee, or add a fee to the principal. Either becomes income evenly until maturity.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Defer {
    pub loan: Key,
    pub transaction_date: BusinessDate,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
    /// A value of the code buydown_fee_transaction_classification or capitalized_income_transaction_classification.
    pub classification_id: Option<i64>,
    #[serde(flatten)]
    pub notes: Notes,
}

fn kind_of(route: &Route) -> DeferralKind {
    if route.id().to_lowercase().contains("buydown") { BuyDownFee } else { CapitalizedIncome }
}

/// Apache Fineract answers 400 to all that it refuses of capitalized income.
fn as_for(kind: DeferralKind, refusal: Refusal) -> Refusal {
    if kind == CapitalizedIncome { Refusal { kind: RefusalKind::Invalid, ..refusal } } else { refusal }
}

impl Operation for Defer {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "BUYDOWNFEE_LOAN").command("buyDownFee"),
        Route::post(ALL, "CAPITALIZEDINCOME_LOAN").command("capitalizedIncome"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (mut change, kind) = (Change::open(context, &self.loan, &NAMES).await?, kind_of(context.route));
        let amount = change.money(self.transaction_amount)?;
        change.require_active_client().await?;
        let classification = check_classification(context.tenant, kind, self.classification_id).await?;
        let posted = change.apply(|loan| loan.defer_as(classification, kind, self.transaction_date, amount));
        change.finish_posting(posted.map_err(|refusal| as_for(kind, refusal))?, &self.external_id, &self.notes).await
    }
}

/// Lower a buy down fee or capitalized income from a date on. The second is allocated like a payment.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AdjustBuyDownFee {
    pub loan: Key,
    pub transaction: Key,
    pub transaction_date: BusinessDate,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for AdjustBuyDownFee {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ONE, "BUYDOWNFEEADJUSTMENT_LOAN").command("buyDownFeeAdjustment"),
        Route::post(ONE, "CAPITALIZEDINCOMEADJUSTMENT_LOAN").command("capitalizedIncomeAdjustment"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (mut change, kind) = (Change::open(context, &self.loan, &NAMES).await?, kind_of(context.route));
        change.require_active_client().await?;
        let fee = service::transaction(context.tenant, &change.found.loan, &self.transaction).await?;
        let amount = change.money(self.transaction_amount)?;
        let posted = change.apply(|loan| loan.adjust_deferral(kind, fee, self.transaction_date, amount));
        change.finish_posting(posted.map_err(|refusal| as_for(kind, refusal))?, &self.external_id, &self.notes).await
    }
}

/// Its amount, and what of that is amortized, not yet amortized, adjusted and charged off.
fn figures(loan: &Loan, deferral: &Deferral) -> [Decimal; 5] {
    // What a write-off recognizes counts as amortized.
    let charged_off = if loan.record().ledger.charged_off_on.is_some() { deferral.charged_off } else { Money::ZERO };
    // Capitalized income shows at once what the next night will take back.
    let excess =
        if deferral.kind == CapitalizedIncome { deferral.not_yet_amortized().min(Money::ZERO) } else { Money::ZERO };
    let amortized = deferral.amortized + deferral.charged_off - charged_off + excess;
    [deferral.amount, amortized, deferral.not_yet_amortized() - excess, deferral.adjusted(), charged_off]
        .map(|amount| loan.currency().major(amount))
}

/// List a loan's buy down fees, with how far each is amortized.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListBuyDownFees {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BuyDownFeeView {
    pub id: TransactionId,
    pub loan_id: LoanId,
    pub transaction_id: TransactionId,
    pub buy_down_fee_date: BusinessDate,
    pub buy_down_fee_amount: Decimal,
    pub amortized_amount: Decimal,
    pub not_yet_amortized_amount: Decimal,
    pub adjusted_amount: Decimal,
    pub charged_off_amount: Decimal,
}

impl Operation for ListBuyDownFees {
    type Reply = Vec<BuyDownFeeView>;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/buydown-fees", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let loan = service::find(context.tenant, &self.loan).await?.loan;
        let views = loan.deferrals_of(BuyDownFee).filter(|fee| !fee.is_reversed).map(|fee| {
            let [buy_down_fee_amount, amortized_amount, not_yet_amortized_amount, adjusted_amount, charged_off_amount] =
                figures(&loan, fee);
            BuyDownFeeView {
                id: fee.transaction,
                loan_id: loan.id(),
                transaction_id: fee.transaction,
                buy_down_fee_date: fee.dated_on,
                buy_down_fee_amount,
                amortized_amount,
                not_yet_amortized_amount,
                adjusted_amount,
                charged_off_amount,
            }
        });
        Ok(Vec::from_iter(views).into())
    }
}

/// List a loan's capitalized income by date, with how far each is amortized.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListCapitalizedIncome {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CapitalizedIncomeView {
    pub transaction_id: TransactionId,
    pub date: BusinessDate,
    pub amount: Decimal,
    pub amortized_amount: Decimal,
    pub unrecognized_amount: Decimal,
    pub amount_adjustment: Decimal,
    pub charged_off_amount: Decimal,
}

async fn capitalized_income(context: &Context<'_>, loan: &Key) -> Result<Vec<CapitalizedIncomeView>> {
    let loan = service::find(context.tenant, loan).await?.loan;
    let refusal =
        Refusal::by_rule("loan.income.capitalization.not.enabled", "the loan's product does not capitalize income");
    ensure!(loan.product().rules.capitalizes.is_some(), refusal);
    let view = |income: &Deferral| {
        let [amount, amortized_amount, unrecognized_amount, amount_adjustment, charged_off_amount] =
            figures(&loan, income);
        let (transaction_id, date) = (income.transaction, income.dated_on);
        CapitalizedIncomeView {
            transaction_id,
            date,
            amount,
            amortized_amount,
            unrecognized_amount,
            amount_adjustment,
            charged_off_amount,
        }
    };
    let mut views = Vec::from_iter(loan.deferrals_of(CapitalizedIncome).filter(|income| !income.is_reversed).map(view));
    views.sort_by_key(|view| view.date);
    Ok(views)
}

impl Operation for ListCapitalizedIncome {
    type Reply = Vec<CapitalizedIncomeView>;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/capitalized-incomes", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(capitalized_income(context, &self.loan).await?.into())
    }
}

/// Read a loan's capitalized income, in one object.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadDeferredIncome {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeferredIncome {
    pub capitalized_income_data: Vec<CapitalizedIncomeView>,
}

impl Operation for ReadDeferredIncome {
    type Reply = DeferredIncome;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/deferredincome", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(DeferredIncome { capitalized_income_data: capitalized_income(context, &self.loan).await? }.into())
    }
}

/// Read one buy down fee or capitalized income, with its share of each amortization.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadAmortizations {
    pub loan: Key,
    pub transaction: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Amortizations {
    pub base_loan_transaction_id: TransactionId,
    pub base_loan_transaction_date: BusinessDate,
    pub base_loan_transaction_amount: Decimal,
    pub unrecognized_amount: Decimal,
    pub charged_off_amount: Decimal,
    pub adjustment_amount: Decimal,
    pub amortization_mappings: Vec<AmortizationShare>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AmortizationShare {
    pub amortization_loan_transaction_id: TransactionId,
    pub date: BusinessDate,
    /// AM, or AM_ADJ if it takes income back.
    #[serde(rename = "type")]
    pub kind: String,
    pub amount: Decimal,
}

impl Operation for ReadAmortizations {
    type Reply = Amortizations;
    const ROUTES: &[Route] = &[
        Route::get("/loans/{loan|external-id}/buydown-fees/{transaction|external-id}", "READ_LOAN"),
        Route::get("/loans/{loan|external-id}/capitalized-incomes/{transaction|external-id}", "READ_LOAN"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let loan = service::find(context.tenant, &self.loan).await?.loan;
        let id = service::transaction(context.tenant, &loan, &self.transaction).await?;
        let mut all = service::transactions(context.tenant, &loan).await?;
        let first = all.iter().find(|one| one.id == id).map_or(id, Transaction::original_id);
        let deferral = loan.deferrals_of(kind_of(context.route)).find(|deferral| deferral.transaction == first);
        let deferral =
            deferral.ok_or_else(|| Refusal::unknown("loan transaction", format!("{} of that kind", id.0)))?;
        Transaction::keep_standing(&mut all);
        let share = |posted: &Transaction| {
            let amount = loan.currency().major(loan.share_of(deferral, posted)?);
            let kind = if amount.is_sign_negative() { "AM_ADJ" } else { "AM" }.to_owned();
            Some(AmortizationShare {
                amortization_loan_transaction_id: posted.id,
                date: posted.dated_on,
                kind,
                amount: amount.abs(),
            })
        };
        let [base_loan_transaction_amount, _, unrecognized_amount, adjustment_amount, charged_off_amount] =
            figures(&loan, deferral);
        let amortizations = Amortizations {
            base_loan_transaction_id: id,
            base_loan_transaction_date: deferral.dated_on,
            amortization_mappings: all.iter().filter_map(share).collect(),
            base_loan_transaction_amount,
            unrecognized_amount,
            charged_off_amount,
            adjustment_amount,
        };
        Ok(amortizations.into())
    }
}
