//! The further products of a sample book with every feature, and what has happened to its loans.

use dayend_loans::{
    Accounting, Allocation, Allowance, BusinessDate, Caps, ChargeAccrual, ChargeAmount, ChargeKind, ChargeOffBehaviour,
    ChargeOrder, ChargeTime, DaysInMonth, DaysInYear, Deal, DeferralKind, Frequency, Loan, LoanError, Measure, Money,
    Part, PaymentStrategy, Price, ProductRules, ReAge, ReAgeInterest, ScheduleType, SettlementTerms, TermsChange,
    TrancheRules, TransactionKind, TransferRequest,
};
use dayend_store::{Register, StoreError};

use crate::investors::{self, Owner};
use crate::plumbing::{Result, Tenant};

/// What its loans have been through, beyond those of the usual book.
pub const TASKS: [&str; 14] = [
    "APPROVE_RESCHEDULELOAN",
    "BUYBACK_LOAN",
    "CAPITALIZEDINCOME_LOAN",
    "CHARGEBACK_LOAN",
    "CHARGEOFF_LOAN",
    "CONTRACT_TERMINATION_LOAN",
    "CREATE_INTEREST_PAUSE",
    "CREATE_LOANCHARGE",
    "CREATE_RESCHEDULELOAN",
    "MERCHANTISSUEDREFUND_LOAN",
    "REAGE_LOAN",
    "REAMORTIZE_LOAN",
    "SALE_LOAN",
    "WAIVEINTERESTPORTION_LOAN",
];
const INVESTOR: &str = "sample-investor";

/// Each with its share of the book, beside the hundred that the usual products have together.
pub fn products(consumer: &ProductRules) -> [(&'static str, usize, ProductRules); 5] {
    let advanced = ProductRules { allocations: vec![Allocation::STANDARD], ..consumer.clone() };
    let mut purchase = ProductRules {
        refunds_interest_with: vec![TransactionKind::MerchantIssuedRefund],
        chargeback_order: Some(Part::ALL),
        charge_off: ChargeOffBehaviour::ZeroInterest,
        posts_activity: true,
        ..advanced.clone()
    };
    purchase.method.recalculates = true;
    let financed = ProductRules {
        capitalizes: Some(Part::Fees),
        allowance: Some(Allowance::Percent(10)),
        posts_activity: true,
        ..advanced.clone()
    };
    let line = ProductRules {
        tranches: Some(TrancheRules { most: 5, are_planned: false, most_outstanding: None }),
        allowance: Some(Allowance::Percent(50)),
        charge_off: ChargeOffBehaviour::AccelerateMaturity,
        ..advanced
    };
    let mut farm = consumer.clone();
    (farm.method.schedule, farm.clauses.strategy) = (ScheduleType::Cumulative, PaymentStrategy::InterestFirst);
    (farm.method.days_in_month, farm.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    farm.clauses.grace.principal = 2;
    let cash = ProductRules { accounting: Accounting::Cash, ..consumer.clone() };
    [
        ("sample-purchase", 20, purchase),
        ("sample-financed", 15, financed),
        ("sample-tranches", 10, line),
        ("sample-grace", 10, farm),
        ("sample-cash", 5, cash),
    ]
}

/// Adds the investor and the account for its purchases, if they are missing.
pub async fn prepare(tenant: &Tenant) -> Result<SettlementTerms> {
    let (account, mut writer) = (investors::ensure_transfer_account(tenant).await?, tenant.store.begin().await?);
    match writer.add_entry(Register::Owner, &Owner { external_id: INVESTOR.into() }).await {
        Ok(_) => writer.commit().await?,
        Err(StoreError::Duplicate(_)) => {}
        Err(error) => return Err(error.into()),
    }
    Ok(SettlementTerms { account, takes_earned_interest: false, settles_at_end: true })
}

/// What a loan has been through, by two rolls of a hundred.
#[derive(Clone, Copy)]
pub struct Fate {
    pub event: u32,
    pub sale: u32,
    pub settlement: SettlementTerms,
}

impl Fate {
    /// Before anything is paid.
    pub fn begin(self, loan: &mut Loan) -> Result<(), LoanError> {
        let (on, share) = (loan.terms().disbursed_on, Money::from_minor(loan.terms().principal.minor() / 50));
        if loan.product().rules.capitalizes.is_some() {
            loan.defer(DeferralKind::CapitalizedIncome, on, share)?;
        }
        if self.event >= 90 {
            loan.order_charge(ChargeOrder {
                kind: ChargeKind::Fee,
                time: ChargeTime::PerInstallment,
                price: Price { amount: ChargeAmount::Flat(2.into()), caps: Caps::default() },
                definition: 0,
                external_id: None,
                accrual: ChargeAccrual::default(),
            })?;
        }
        Ok(())
    }

    /// Today. What the rules refuse for this loan does not happen.
    pub fn end(self, loan: &mut Loan, external_id: &str, today: BusinessDate) {
        if self.event < 40 {
            let mut changed = loan.clone();
            if self.befall(&mut changed, today).is_ok() {
                *loan = changed;
            }
        }
        let deal = |name: &str, days: u32| Deal {
            external_id: format!("{external_id}-{name}"),
            group: None,
            owner: INVESTOR.into(),
            previous_owner: None,
            price_ratio: "1".into(),
            settles_on: today + days.cast_signed(),
            terms: self.settlement,
        };
        let requests =
            [(TransferRequest::Sale, "sale", 10, self.event % 30), (TransferRequest::Buyback, "back", 3, 45)];
        for (request, name, percent, days) in requests {
            if self.sale < percent && loan.state().status.is_open() {
                drop(loan.request_transfer(request, deal(name, days), false));
            }
        }
    }

    fn befall(self, loan: &mut Loan, today: BusinessDate) -> Result<(), LoanError> {
        let (rules, some) =
            (loan.product().rules.clone(), Money::from_minor(loan.outstanding().principal.minor() / 10));
        let re_age =
            |interest| ReAge { first_due_on: today + 20, installments: 12, frequency: Frequency::MONTHLY, interest };
        let next_due = loan.installments().iter().map(|one| one.due_on).find(|&due_on| due_on >= today);
        let is_overdue = loan.overdue_installments(today).next().is_some();
        match (is_overdue, self.event) {
            (true, 0..6) => loan.re_age(re_age(ReAgeInterest::RunsOn), None).map(drop),
            (true, 6..12) => loan.re_age(re_age(ReAgeInterest::Earned), None).map(drop),
            (true, 12..22) => loan.re_amortize(self.event.is_multiple_of(2)).map(drop),
            (true, 22..28) => loan.charge_off(today).map(drop),
            (true, 28..34) => loan.waive_interest(today, loan.state().arrears.overdue.interest).map(drop),
            (true, _) => loan.terminate(loan.changes().transactions.clone()).map(drop),
            (_, 0..3) => loan.take_measure(Measure::Rate { from: today, rate: 6.into() }).map(drop),
            (_, 3..6) => loan.take_measure(Measure::Holiday { from: today, until: today + 45 }).map(drop),
            (_, 6..8) => loan.reschedule(next_due.unwrap_or(today), &[TermsChange::ExtraTerms(3)]),
            (_, 8..14) => loan.pause_interest(today, today + 13).map(drop),
            _ if rules.tranches.is_some() => loan.disburse(today, Some(some)).map(drop),
            (_, 14..22) if !rules.refunds_interest_with.is_empty() => {
                loan.pay(TransactionKind::MerchantIssuedRefund, today, some).map(drop)
            }
            (_, 22..28) if rules.chargeback_order.is_some() => {
                let payment = loan.pay(TransactionKind::Repayment, today, some)?;
                loan.charge_back(payment, some).map(drop)
            }
            _ => Ok(()),
        }
    }
}
