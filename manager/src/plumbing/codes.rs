//! Apache Fineract's numbers, with the code and the words that its replies give for each.

use super::shapes::Coded;

pub struct Codes {
    /// How each code starts.
    kind: &'static str,
    all: &'static [(i64, &'static str, &'static str)],
}

impl Codes {
    pub fn options(&self) -> Vec<Coded> {
        self.all.iter().filter_map(|&(id, ..)| self.find(id)).collect()
    }

    pub fn find(&self, id: impl Into<i64>) -> Option<Coded> {
        let id = id.into();
        let (_, code, value) = self.all.iter().find(|known| known.0 == id)?;
        Some(Coded::new(id, format!("{}.{code}", self.kind), value))
    }
}

macro_rules! codes {
    ($($name:ident $kind:literal: $($id:literal $code:literal $value:literal),+;)+) => {
        $(pub const $name: Codes = Codes { kind: $kind, all: &[$(($id, $code, $value)),+] };)+
    };
}

codes! {
    REPAYMENT_FREQUENCY "repaymentFrequency.periodFrequencyType":
        0 "days" "Days", 1 "weeks" "Weeks", 2 "months" "Months", 3 "years" "Years";
    TERM_FREQUENCY "termFrequency.periodFrequencyType":
        0 "days" "Days", 1 "weeks" "Weeks", 2 "months" "Months", 3 "years" "Years";
    FEE_FREQUENCY "feeFrequencyperiodFrequencyType":
        0 "days" "Days", 1 "weeks" "Weeks", 2 "months" "Months", 3 "years" "Years";
    RATE_FREQUENCY "interestRateFrequency.periodFrequencyType":
        0 "days" "Per day", 1 "weeks" "Per week", 2 "months" "Per month", 3 "years" "Per year", 4 "whole_term" "Whole term";
    AMORTIZATION "amortizationType":
        0 "equal.principal" "Equal principal payments", 1 "equal.installments" "Equal installments";
    INTEREST "interestType": 0 "declining.balance" "Declining Balance", 1 "flat" "Flat";
    INTEREST_PERIOD "interestCalculationPeriodType":
        0 "daily" "Daily", 1 "same.as.repayment.period" "Same as repayment period";
    DAYS_IN_MONTH "DaysInMonthType": 1 "actual" "Actual", 30 "days360" "30 Days";
    DAYS_IN_YEAR "DaysInYearType":
        1 "actual" "Actual", 360 "days360" "360 Days", 364 "days364" "364 Days", 365 "days365" "365 Days";
    REPAYMENT_START "repaymentStartDateType":
        1 "disbursementDate" "Disbursement Date", 2 "submittedOnDate" "Submitted On Date";
    REST_FREQUENCY "interestRecalculationFrequencyType":
        1 "same.as.repayment.period" "Same as repayment period", 2 "daily" "Daily", 3 "weekly" "Weekly", 4 "monthly" "Monthly";
    RESCHEDULE_STRATEGY "loanRescheduleStrategyMethod":
        1 "reschedule.next.repayments" "Reschedule next repayments",
        2 "reduce.number.of.installments" "Reduce number of installments", 3 "reduce.emi.amount" "Reduce EMI amount",
        4 "adjust.last.unpaid.period" "Adjust last, unpaid period";
    PRE_CLOSURE "loanPreClosureInterestCalculationStrategy":
        1 "tillPreClosureDate" "Till Pre-Close Date", 2 "tillRestFrequencyDate" "Till Rest Frequency Date";
    ACCOUNTING_RULE "accountingRuleType": 1 "none" "NONE", 2 "cash" "CASH BASED", 3 "accrual.periodic" "ACCRUAL PERIODIC";
    ACCOUNT_TYPE "accountType":
        1 "asset" "ASSET", 2 "liability" "LIABILITY", 3 "equity" "EQUITY", 4 "income" "INCOME", 5 "expense" "EXPENSE";
    ACCOUNT_USAGE "accountUsage": 1 "detail" "DETAIL", 2 "header" "HEADER";
    CHARGE_TIME "chargeTimeType":
        1 "disbursement" "Disbursement", 2 "specifiedDueDate" "Specified due date", 8 "instalmentFee" "Installment Fee",
        9 "overdueInstallment" "Overdue Fees", 12 "tranchedisbursement" "Tranche Disbursement";
    CHARGE_CALCULATION "chargeCalculationType":
        1 "flat" "Flat", 2 "percent.of.amount" "% Amount", 3 "percent.of.amount.and.interest" "% Loan Amount + Interest",
        4 "percent.of.interest" "% Interest", 5 "percent.of.disbursement.amount" "% Disbursement Amount";
    CHARGE_APPLIES_TO "chargeAppliesTo": 1 "loan" "Loan";
    CHARGE_PAYMENT_MODE "chargepaymentmode": 0 "regular" "Regular";
    CLIENT_STATUS "clientStatusType": 100 "pending" "Pending", 300 "active" "Active";
    LEGAL_FORM "legalFormType": 1 "person" "Person", 2 "entity" "Entity";
    LOAN_TYPE "accountType": 1 "individual" "Individual";
    LOAN_STATUS "loanStatusType":
        100 "submitted.and.pending.approval" "Submitted and pending approval", 200 "approved" "Approved",
        300 "active" "Active", 500 "rejected" "Rejected", 600 "closed.obligations.met" "Closed (obligations met)",
        601 "closed.written.off" "Closed (written off)", 700 "overpaid" "Overpaid";
}
