//! The columns `loan_product.rules` and `loan_product.details`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Number;

use super::Addition;
use super::clauses::Clauses;
use super::terms::{Frequency, InstallmentRounding, Method};

words! {
    Part "camelCase": Principal | Interest | Fees | Penalties;
    Timing "camelCase": PastDue | Due | InAdvance;

    InAdvance "SCREAMING_SNAKE_CASE": NextInstallment | LastInstallment | NextLastInstallment | Reamortization;
    ScheduleType "UPPERCASE": Cumulative | Progressive;
    Accounting "camelCase": Accrual | Cash | None;
    ChargeOffBehaviour "SCREAMING_SNAKE_CASE": Regular | ZeroInterest | AccelerateMaturity;
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum ChargeAmount {
    Flat(Number),
    PercentOfPrincipal(Number),
    PercentOfInstallment(Number),
    PercentOfInterest(Number),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Allowance {
    Percent(u32),
    Flat(u32),
}

type Switch = Option<bool>;
type Text = Option<String>;
type Code = Option<u32>;
type Figure = Option<Number>;
type Id = Option<i32>;

objects! {
    RulesV1 {
        frequency: Frequency, method: Method, overdue_charges: Vec<LateFee>, allocations: Vec<Allocation>,
        collects_down_payment: bool, classifies_installments: bool, buy_down: Option<BuyDown>,
    }
    /// What format 2 adds.
    RulesV2 {
        keeps_late_fees: bool,
        #[serde(default, skip_serializing_if = "BTreeMap::is_empty")] late_fee_caps: BTreeMap<i32, Caps>,
        #[serde(skip_serializing_if = "Option::is_none")] clauses: Option<Clauses>,
        #[serde(skip_serializing_if = "Option::is_none")] vertical_orders: Option<Vec<[Slot; 12]>>,
        #[serde(skip_serializing_if = "Option::is_none")] tolerance: Option<Number>,
        #[serde(skip_serializing_if = "Option::is_none")] accounting: Option<Accounting>,
        #[serde(skip_serializing_if = "Option::is_none")] tranches: Option<Tranches>,
        #[serde(skip_serializing_if = "Option::is_none")] allowance: Option<Allowance>,
        #[serde(skip_serializing_if = "Option::is_none")] chargeback_order: Option<[Part; 4]>,
        #[serde(skip_serializing_if = "Option::is_none")] refunds_interest_with: Option<Vec<String>>,
        #[serde(skip_serializing_if = "Option::is_none")] charge_off: Option<ChargeOffBehaviour>,
        #[serde(skip_serializing_if = "Option::is_none")] charge_off_accounts: Option<Vec<ReasonAccount>>,
        #[serde(skip_serializing_if = "Option::is_none")] write_off_accounts: Option<Vec<ReasonAccount>>,
        #[serde(skip_serializing_if = "Option::is_none")] posts_activity: Switch,
        #[serde(skip_serializing_if = "Option::is_none")] capitalizes: Option<Part>,
        #[serde(skip_serializing_if = "Option::is_none")] classified_accounts: Option<Vec<ReasonAccount>>,
    }
    Slot { timing: Timing, part: Part }
    Tranches { most: u16, are_planned: bool, most_outstanding: Figure }
    ReasonAccount { reason: i64, account: i32 }
    Caps { min: Figure, max: Figure }
    LateFee { id: i32, amount: ChargeAmount, repeats: Option<Frequency> }
    Allocation { kind: Text, stages: [Stage; 3], in_advance: InAdvance }
    Stage { timing: Timing, order: [Part; 4] }
    BuyDown { income: Part, paid_by_merchant: bool }

    /// The product as the API was given it.
    DetailsV1 {
        name: String, short_name: Text, description: Text, external_id: Text, currency_code: Text,
        digits_after_decimal: Code, accounting_rule: u32, delinquency_bucket_id: Id, charges: Vec<Link>,
        payment_allocation: Vec<PaymentAllocation>,

        principal: Figure, number_of_repayments: Code, repayment_every: Code, repayment_frequency_type: Code,
        interest_rate_per_period: Figure, interest_rate_frequency_type: Code, interest_type: Code,
        amortization_type: Code, interest_calculation_period_type: Code, grace_on_arrears_ageing: Code,
        transaction_processing_strategy_code: Text,

        min_principal: Figure, max_principal: Figure, min_number_of_repayments: Code, max_number_of_repayments: Code,
        min_interest_rate_per_period: Figure, max_interest_rate_per_period: Figure,

        loan_schedule_type: ScheduleType, days_in_month_type: Code, days_in_year_type: Code,
        installment_amount_in_multiples_of: Code, installment_rounding: InstallmentRounding, enable_down_payment: bool,
        disbursed_amount_percentage_for_down_payment: Figure, enable_auto_repayment_for_down_payment: bool,
        enable_installment_level_delinquency: bool, is_interest_recalculation_enabled: bool,
        recalculation_rest_frequency_type: Code, recalculation_rest_frequency_interval: Code,
        pre_closure_interest_calculation_strategy: Code, reschedule_strategy_method: Code,

        enable_buy_down_fee: bool, buy_down_fee_calculation_type: Text, buy_down_fee_strategy: Text,
        buy_down_fee_income_type: Text, merchant_buy_down_fee: Option<bool>,

        fund_source_account_id: Id, loan_portfolio_account_id: Id, receivable_interest_account_id: Id,
        receivable_fee_account_id: Id, receivable_penalty_account_id: Id, overpayment_liability_account_id: Id,
        interest_on_loan_account_id: Id, income_from_fee_account_id: Id, income_from_penalty_account_id: Id,
        income_from_recovery_account_id: Id, write_off_account_id: Id, income_from_charge_off_interest_account_id: Id,
        income_from_charge_off_fees_account_id: Id, income_from_charge_off_penalty_account_id: Id,
        charge_off_expense_account_id: Id, charge_off_fraud_expense_account_id: Id, goodwill_credit_account_id: Id,
        income_from_goodwill_credit_interest_account_id: Id, income_from_goodwill_credit_fees_account_id: Id,
        income_from_goodwill_credit_penalty_account_id: Id, deferred_income_liability_account_id: Id,
        income_from_buy_down_account_id: Id, buy_down_expense_account_id: Id,
    }
    /// What format 2 adds.
    DetailsV2 {
        keep_late_fees: Switch, #[serde(rename = "overdueDaysForNPA")] overdue_days_for_npa: Code,

        grace_on_principal_payment: Code, grace_on_interest_payment: Code, grace_on_interest_charged: Code,
        fixed_length: Code, repayment_start_date_type: Code, in_arrears_tolerance: Figure,
        allow_partial_period_interest_calculation: Switch, interest_recognition_on_disbursement_date: Switch,
        allow_full_term_for_tranche: Switch, loan_schedule_processing_type: Text,
        disallow_interest_calculation_on_past_due: Switch, days_in_year_custom_strategy: Text,

        multi_disburse_loan: Switch, max_tranche_count: Code, disallow_expected_disbursements: Switch,
        outstanding_loan_balance: Figure, allow_approved_disbursed_amounts_over_applied: Switch,
        over_applied_calculation_type: Text, over_applied_number: Code,

        credit_allocation: Option<Vec<CreditAllocation>>, supported_interest_refund_types: Option<Vec<String>>,
        charge_off_behaviour: Option<ChargeOffBehaviour>,
        charge_off_reason_to_expense_account_mappings: Option<Vec<ChargeOffMapping>>,
        write_off_reasons_to_expense_mappings: Option<Vec<WriteOffMapping>>,

        enable_accrual_activity_posting: Switch, enable_income_capitalization: Switch,
        capitalized_income_calculation_type: Text, capitalized_income_strategy: Text, capitalized_income_type: Text,
        income_from_capitalization_account_id: Id,
        capitalized_income_classification_to_income_account_mappings: Option<Vec<IncomeMapping>>,
        buydownfee_classification_to_income_account_mappings: Option<Vec<IncomeMapping>>,
    }
    IncomeMapping { classification_code_value_id: i64, income_account_id: i32 }
    CreditAllocation { transaction_type: String, credit_allocation_order: Vec<CreditRule> }
    CreditRule { credit_allocation_rule: String, order: u32 }
    ChargeOffMapping { charge_off_reason_code_value_id: i64, expense_account_id: i32 }
    WriteOffMapping { write_off_reason_code_value_id: i64, expense_account_id: i32 }
    Link { id: i64 }
    PaymentAllocation {
        transaction_type: String, future_installment_allocation_rule: InAdvance,
        payment_allocation_order: Vec<AllocationRule>,
    }
    AllocationRule { payment_allocation_rule: String, order: u32 }
}

impl Addition for RulesV2 {
    const KEYS: &[&str] = &[
        "keepsLateFees",
        "lateFeeCaps",
        "clauses",
        "verticalOrders",
        "tolerance",
        "accounting",
        "tranches",
        "allowance",
        "chargebackOrder",
        "refundsInterestWith",
        "chargeOff",
        "chargeOffAccounts",
        "writeOffAccounts",
        "postsActivity",
        "capitalizes",
        "classifiedAccounts",
    ];
}

impl Addition for DetailsV2 {
    const KEYS: &[&str] = &[
        "keepLateFees",
        "overdueDaysForNPA",
        "graceOnPrincipalPayment",
        "graceOnInterestPayment",
        "graceOnInterestCharged",
        "fixedLength",
        "repaymentStartDateType",
        "inArrearsTolerance",
        "allowPartialPeriodInterestCalculation",
        "interestRecognitionOnDisbursementDate",
        "allowFullTermForTranche",
        "loanScheduleProcessingType",
        "disallowInterestCalculationOnPastDue",
        "daysInYearCustomStrategy",
        "multiDisburseLoan",
        "maxTrancheCount",
        "disallowExpectedDisbursements",
        "outstandingLoanBalance",
        "allowApprovedDisbursedAmountsOverApplied",
        "overAppliedCalculationType",
        "overAppliedNumber",
        "creditAllocation",
        "supportedInterestRefundTypes",
        "chargeOffBehaviour",
        "chargeOffReasonToExpenseAccountMappings",
        "writeOffReasonsToExpenseMappings",
        "enableAccrualActivityPosting",
        "enableIncomeCapitalization",
        "capitalizedIncomeCalculationType",
        "capitalizedIncomeStrategy",
        "capitalizedIncomeType",
        "incomeFromCapitalizationAccountId",
        "capitalizedIncomeClassificationToIncomeAccountMappings",
        "buydownfeeClassificationToIncomeAccountMappings",
    ];
}
